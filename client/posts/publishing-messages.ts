import type { Messages, Text } from "#core/language.ts";

export const publishingMessages = {
  publishTitle: (title: string): Text => ({ en: `Publish “${title}”?`, zh: `发布《${title}》？` }),
  scheduleTitle: (title: string): Text => ({ en: `Schedule “${title}”?`, zh: `定时发布《${title}》？` }),
  updateTitle: { en: "Update this post?", zh: "更新这篇文章？" },
  saveTitle: { en: "Save this post?", zh: "保存这篇文章？" },
  willPublishPost: {
    en: "Anyone will be able to read it from now on. It will be on your site, in your feeds and in search.",
    zh: "发布后任何人都能阅读，文章会出现在你的主页、订阅源和搜索结果中。",
  },
  willPublishPage: {
    en: "Anyone will be able to read it from now on. As a page, it stays out of your feeds and your list of posts.",
    zh: "发布后任何人都能阅读。页面不会出现在订阅源和文章列表中。",
  },
  willAppear: (time: string, zone: string): Text => ({
    en: `Readers will get it on ${time} (${zone}). Until then you can change it or withdraw it.`,
    zh: `将于 ${time}（${zone}）公开，在此之前可以随时修改或撤回。`,
  }),
  noTitle: {
    en: "It has no title. Readers will see “Untitled”.",
    zh: "还没有填写标题，读者将看到“无标题”。",
  },
  noBody: { en: "It has no text.", zh: "正文还是空的。" },
  uploading: {
    en: "A file is still uploading. If you go on, this waits for it.",
    zh: "还有文件正在上传，确认后会等上传完成再继续。",
  },
  failedUpload: {
    en: "An upload has failed, so that file is not in the post.",
    zh: "有文件上传失败，文章中不会包含该文件。",
  },
  outdated: {
    en: "The post's text was saved elsewhere after these changes were begun. They replace that text, which stays under Revisions.",
    zh: "在你开始修改之后，这篇文章又在其他地方保存过。继续将覆盖那次保存的内容，你仍可在历史版本中找回。",
  },
  comments: (count: number): Text => ({
    en: `The page hides ${count === 1 ? "this comment" : `these ${count} comments`}, but anyone can read ${count === 1 ? "it" : "them"} in the post's .md download:`,
    zh: `正文中有 ${count} 条注释。它们不会显示在页面上，但任何人都能通过“导出 .md”看到：`,
  }),
  failed: { en: "That did not go through. ", zh: "操作未成功。" },
  scheduledFor: (time: string): Text => ({ en: `Scheduled for ${time}`, zh: `将于 ${time} 发布` }),
  willBeAt: { en: "It will be at this address.", zh: "届时可通过以下链接访问。" },
  viewPost: { en: "View post", zh: "查看文章" },

  unpublishedChanges: { en: "Unpublished changes", zh: "有未发布的修改" },
  showChanges: { en: "Show what has changed", zh: "查看改动" },
  changesSincePublished: { en: "Compared with the saved post", zh: "与已保存的版本相比" },
  discardTitle: { en: "Discard unpublished changes?", zh: "放弃未发布的修改？" },
  discardBody: {
    en: "The editor goes back to the post as it was last saved.",
    zh: "编辑器中的内容将恢复为上次保存的版本。",
  },
  outdatedNotice: {
    en: "This post was saved elsewhere after you began these changes.",
    zh: "在你开始修改之后，这篇文章又在其他地方保存过。",
  },
  updated: { en: "Updated", zh: "已更新" },

  share: { en: "Share draft", zh: "分享草稿" },
  shareIntro: {
    en: "Anyone with the secret link can read this draft, as it was last saved with Save, and needs no account.",
    zh: "任何拿到私密链接的人无需登录即可阅读这篇草稿，看到的是最近一次点击“保存”时的内容。",
  },
  makeLink: { en: "Make a link", zh: "生成链接" },
  saveAndMakeLink: { en: "Save and make a link", zh: "保存并生成链接" },
  secretLink: { en: "Secret link", zh: "私密链接" },
  linkIsBehind: { en: "The link does not show your latest changes.", zh: "链接中还没有你最新的修改。" },
  withdrawLink: { en: "Withdraw link", zh: "撤销链接" },
  linkWithdrawn: { en: "The link no longer works.", zh: "链接已失效。" },
} satisfies Messages;
