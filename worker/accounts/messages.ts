import type { Messages, Text } from "#core/language.ts";

export const messages = {
  notSignedIn: { en: "You are not signed in.", zh: "你尚未登录，或登录已过期。" },
  exportOnly: {
    en: "This token can only export. Under Settings → API tokens, make one that can read and write everything.",
    zh: "此令牌只能用于导出。请在“设置 → API 令牌”中创建“读写全部内容”的令牌。",
  },
  adminOnly: { en: "Only an admin who is signed in can do that.", zh: "只有已登录的管理员可以执行此操作。" },
  suspended: {
    en: "This account is suspended. You can still export your data.",
    zh: "此账号已被停用。你仍然可以导出自己的数据。",
  },
  wrongSignIn: { en: "That name and password do not match.", zh: "账号或密码不正确。" },
  wrongPassword: { en: "That is not your current password.", zh: "当前密码不正确。" },
  wrongCode: { en: "That name and recovery code do not match.", zh: "账号或恢复码不正确。" },
  deadLink: {
    en: "This reset link has been used or has expired. Ask for a new one.",
    zh: "此重置链接已被使用或已过期，请重新获取。",
  },
  inviteNeeded: {
    en: "Signing up here needs an invitation that has not been used or expired.",
    zh: "注册需要有效的邀请链接，已使用或已过期的链接无效。",
  },
  usernameTaken: { en: "That username is taken.", zh: "该用户名已被使用。" },
  emailTaken: { en: "An account has that email address already.", zh: "该邮箱已被注册。" },
  passkeyRefused: { en: "That passkey was not accepted.", zh: "通行密钥验证未通过。" },
  lastAdmin: {
    en: "The site needs an admin. Make another user an admin first.",
    zh: "站点至少需要一位管理员，请先将另一位用户设为管理员。",
  },
  tooMany: (limit: number): Text => ({
    en: `You have ${limit} of these, which is the limit. Remove one first.`,
    zh: `数量已达上限（${limit} 个），请先移除一个。`,
  }),
} satisfies Messages;
