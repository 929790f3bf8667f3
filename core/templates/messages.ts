import type { Messages, Text } from "../language.ts";
import { counted, number } from "./counts.ts";

export const messages = {
  yourAccount: { en: "Your account", zh: "我的账号" },
  dashboard: { en: "Dashboard", zh: "个人中心" },
  tags: { en: "Tags", zh: "标签" },
  pages: { en: "Pages", zh: "页面" },
  home: { en: "Home", zh: "首页" },
  archive: { en: "Archive", zh: "归档" },
  profile: { en: "Profile", zh: "个人主页" },
  pinned: { en: "Pinned", zh: "置顶" },
  more: { en: "More", zh: "更多" },
  feed: { en: "Feed", zh: "订阅源" },
  signIn: { en: "Sign in", zh: "登录" },

  newestPosts: { en: "Newest posts", zh: "最新文章" },
  allPosts: (count: number): Text => ({
    en: `${counted(count, "post")} in all`,
    zh: `全部 ${number(count)} 篇`,
  }),
  postCount: (count: number): Text => ({ en: counted(count, "post"), zh: `共 ${number(count)} 篇` }),
  pageCount: (count: number): Text => ({ en: counted(count, "page"), zh: `共 ${number(count)} 个` }),
  tagged: (tag: string): Text => ({ en: `Tagged “${tag}”`, zh: `标签：${tag}` }),
  noPosts: { en: "There are no posts here yet.", zh: "这里还没有文章。" },
  noTags: { en: "No post has a tag yet.", zh: "还没有带标签的文章。" },
  untitled: { en: "Untitled", zh: "无标题" },

  pagination: { en: "Pagination", zh: "分页" },
  previousPage: { en: "Previous", zh: "上一页" },
  nextPage: { en: "Next", zh: "下一页" },
  pageNumber: (page: number): Text => ({ en: `page ${page}`, zh: `第 ${page} 页` }),
  pageOf: (page: number, pages: number): Text => ({
    en: `Page ${page} of ${pages}`,
    zh: `第 ${page} / ${pages} 页`,
  }),

  minutes: (count: number): Text => ({ en: `${number(count)} min read`, zh: `约 ${number(count)} 分钟读完` }),
  edit: { en: "Edit", zh: "编辑" },
  draft: { en: "This is a draft. Only you can see it.", zh: "这是草稿，只有你能看到。" },
  private: { en: "This is private. Only you can see it.", zh: "这是私密文章，只有你能看到。" },
  scheduled: {
    en: "This is scheduled. Until its time comes, only you can see it.",
    zh: "这篇文章将定时发布，发布前只有你能看到。",
  },
  unlisted: {
    en: "This is unlisted. Anyone who has its address can read it.",
    zh: "这篇文章不公开列出，知道链接的人都能阅读。",
  },
  exportMarkdown: { en: "Export .md", zh: "导出 .md" },
  withImages: { en: "with images", zh: "含图片" },
  exported: { en: "Markdown exported.", zh: "导出成功。" },
  exportFailed: { en: "The export failed. Try again.", zh: "导出失败，请重试。" },
  morePosts: { en: "More posts", zh: "更多文章" },
  previousPost: { en: "Previous", zh: "上一篇" },
  nextPost: { en: "Next", zh: "下一篇" },

  commentCount: (count: number): Text =>
    count === 0
      ? { en: "Comments", zh: "评论" }
      : { en: counted(count, "comment"), zh: `${number(count)} 条评论` },
  author: { en: "Author", zh: "作者" },
  reply: { en: "Reply", zh: "回复" },
  inReplyTo: (name: string): Text => ({ en: `to ${name}`, zh: `回复 ${name}` }),
  leaveComment: { en: "Leave a comment", zh: "写下你的想法" },
  replyTo: (name: string): Text => ({ en: `Reply to ${name}`, zh: `回复 ${name}` }),
  mailReplies: { en: "Email me when someone replies", zh: "有人回复时邮件通知我" },
  cancelReply: { en: "Cancel reply", zh: "取消回复" },
  comment: { en: "Comment", zh: "评论" },
  name: { en: "Name", zh: "昵称" },
  email: { en: "Email (optional, never shown)", zh: "邮箱（选填，不会公开）" },
  send: { en: "Post comment", zh: "发表评论" },
  commentingAs: (name?: string): Text =>
    name
      ? { en: `As ${name}`, zh: `以 ${name} 的身份发表` }
      : { en: "Under your own name", zh: "以你的账号发表" },
  guestsWait: { en: "The author reads each one before it appears.", zh: "评论经作者审核后显示。" },
  commentWaits: {
    en: "Thank you. Your comment is waiting for the author's approval.",
    zh: "谢谢，你的评论已提交，正在等待作者审核。",
  },
  commentsClosed: { en: "Comments are closed.", zh: "评论已关闭。" },

  search: { en: "Search", zh: "搜索" },
  sharedDraft: {
    en: "A draft, shared with you by a secret link. It is not published.",
    zh: "这是通过私密链接分享给你的草稿，尚未发布。",
  },
  searchPosts: { en: "Words in a title or a post", zh: "搜索标题或正文" },
  searchFor: (query: string): Text => ({ en: `Search for “${query}”`, zh: `搜索“${query}”` }),
  resultCount: (count: number): Text => ({ en: counted(count, "result"), zh: `找到 ${number(count)} 篇` }),
  manyResults: (count: number): Text => ({
    en: `${number(count)} results or more. Another word would narrow them down.`,
    zh: `找到 ${number(count)} 篇以上，多加一个词可以缩小范围。`,
  }),
  noResults: {
    en: "Nothing matches. Try fewer words, or other ones.",
    zh: "没有找到相关文章，换个关键词试试。",
  },

  notFound: { en: "Page not found", zh: "页面不存在" },
  notFoundHelp: {
    en: "The address may be mistyped, or what was here may have been moved or taken down.",
    zh: "地址可能有误，或者这里的内容已被移走或撤下。",
  },
  failed: { en: "That did not work", zh: "出了点问题" },
  backHome: { en: "Back to the front page", zh: "返回首页" },
} satisfies Messages;
