import type { Messages, Text } from "#core/language.ts";

/** The kit's own words, and the few that every page needs. */
export const common = {
  save: { en: "Save", zh: "保存" },
  saved: { en: "Saved", zh: "已保存" },
  cancel: { en: "Cancel", zh: "取消" },
  close: { en: "Close", zh: "关闭" },
  edit: { en: "Edit", zh: "编辑" },
  delete: { en: "Delete", zh: "删除" },
  retry: { en: "Retry", zh: "重试" },
  loading: { en: "Loading…", zh: "加载中…" },
  copy: { en: "Copy", zh: "复制" },
  copied: { en: "Copied", zh: "已复制" },
  copyByHand: { en: "Selected. Press Ctrl+C or ⌘C to copy.", zh: "已选中，请按 Ctrl+C 或 ⌘C 复制。" },
  pages: { en: "Pages of this list", zh: "分页" },
  previous: { en: "Previous", zh: "上一页" },
  next: { en: "Next", zh: "下一页" },
  pageOf: (page: number, pages: number): Text => ({
    en: `Page ${page} of ${pages}`,
    zh: `第 ${page} 页，共 ${pages} 页`,
  }),
  failed: { en: "Something went wrong. Try again.", zh: "出错了，请重试。" },
  notFetched: {
    en: "Part of the app could not be loaded. Check your connection, then retry or reload the page.",
    zh: "部分功能加载失败。请检查网络，然后重试或刷新页面。",
  },
  signInExpired: {
    en: "Your sign-in has expired. Nothing on this page is lost: sign in again to continue.",
    zh: "登录已过期。本页内容不会丢失，重新登录即可继续。",
  },
  signInAgain: { en: "Sign in again", zh: "重新登录" },
  otherAccount: (username: string): Text => ({
    en: `This page holds the work of ${username}. Sign in as ${username} to continue.`,
    zh: `本页是 ${username} 的内容，请用该账号登录后继续。`,
  }),
  discardTitle: { en: "Discard unsaved changes?", zh: "放弃未保存的修改？" },
  discardBody: {
    en: "What you have written since the last save will be lost.",
    zh: "上次保存之后写的内容将会丢失。",
  },
  discard: { en: "Discard", zh: "放弃" },
  keepEditing: { en: "Keep editing", zh: "继续编辑" },
} satisfies Messages;

export const waitingFor = {
  OUTAGE: (until: string): Text => ({
    en: `Waiting: the site's storage is not answering. Nothing is lost. Next try: ${until}.`,
    zh: `等待中：站点的存储服务暂时没有响应，内容不会丢失。下次尝试：${until}。`,
  }),
  DAILY_LIMIT: (until: string): Text => ({
    en: `Waiting: the site has used up today's free allowance at Cloudflare. This resumes by itself. Next try: ${until}.`,
    zh: `等待中：站点今天的 Cloudflare 免费额度已用完，额度恢复后会自动继续。下次尝试：${until}。`,
  }),
} satisfies Messages;
