import type { Messages, Text } from "#core/language.ts";

export const messages = {
  unreachable: {
    en: "The server could not be reached. Check your connection and try again.",
    zh: "无法连接服务器，请检查网络后重试。",
  },
  unexpectedAnswer: (status: number): Text => ({
    en: `The server gave an unexpected answer (${status}). Try again in a moment.`,
    zh: `服务器返回了异常响应（${status}），请稍后重试。`,
  }),
  notFound: { en: "There is no such page", zh: "页面不存在" },
  backToDashboard: { en: "Back to your dashboard", zh: "返回个人中心" },
  dashboard: { en: "Dashboard", zh: "个人中心" },
  mySite: { en: "My site", zh: "我的博客" },
  signOut: { en: "Sign out", zh: "退出登录" },
} satisfies Messages;
