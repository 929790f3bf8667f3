import type { Messages, Text } from "#core/language.ts";
import { limits } from "#core/limits.ts";

export const messages = {
  signIn: { en: "Sign in", zh: "登录" },
  login: { en: "Username or email", zh: "用户名或邮箱" },
  password: { en: "Password", zh: "密码" },
  newPassword: { en: "New password", zh: "新密码" },
  passwordHint: {
    en: `At least ${limits.passwordMinCharacters} characters.`,
    zh: `至少 ${limits.passwordMinCharacters} 个字符。`,
  },
  usePasskey: { en: "Use a passkey", zh: "使用通行密钥" },
  passkeyStopped: {
    en: "The passkey prompt was closed or did not work.",
    zh: "通行密钥验证已取消或未能完成。",
  },
  forgot: { en: "Forgot password?", zh: "忘记密码？" },

  register: { en: "Create account", zh: "注册" },
  registerFirst: {
    en: "This is the site's first account, so it will be the admin.",
    zh: "这是本站的第一个账号，将自动成为管理员。",
  },
  needsSetupLink: {
    en: "This site has no account yet. Open the first-account link that was printed when it was started or deployed.",
    zh: "本站还没有账号。请打开启动或部署时终端里显示的注册链接。",
  },
  needsInvitation: {
    en: "Signing up here is by invitation. Ask the site's admin for a link.",
    zh: "本站采用邀请注册，请向管理员索取邀请链接。",
  },
  haveAccount: { en: "I have an account", zh: "我已有账号" },
  username: { en: "Username", zh: "用户名" },
  usernameHint: {
    en: "Your blog will be at /@username. You can change that.",
    zh: "博客地址默认为 /@用户名，以后可以修改。",
  },
  email: { en: "Email", zh: "邮箱" },
  emailHint: {
    en: "For signing in, and for notices about your account. It is never shown.",
    zh: "用于登录和接收账号通知，不会公开。",
  },

  resetTitle: { en: "Get back into your account", zh: "找回账号" },
  resetIntro: {
    en: "Use one of your recovery codes. Without one, ask the site's admin for a reset link.",
    zh: "请输入任意一个恢复码。如果没有，请向管理员索取重置链接。",
  },
  orRecoveryCode: { en: "Or use one of your recovery codes.", zh: "也可以使用恢复码。" },
  resetEffect: {
    en: "This signs out every device and removes the account's passkeys and API tokens.",
    zh: "所有设备都将退出登录，同时会移除该账号的通行密钥和 API 令牌。",
  },
  recoveryCode: { en: "Recovery code", zh: "恢复码" },
  setPassword: { en: "Set password", zh: "设置密码" },

  adminReset: (when: string): Text => ({
    en: `A reset link from the admin was used on this account on ${when}.`,
    zh: `${when}，有人在此账号上使用了管理员生成的重置链接。`,
  }),
  operatorReset: (when: string): Text => ({
    en: `A reset link from the server's command line was used on this account on ${when}.`,
    zh: `${when}，有人在此账号上使用了由服务器命令行生成的重置链接。`,
  }),
  mailReset: (when: string): Text => ({
    en: `A reset link sent by mail was used on this account on ${when}.`,
    zh: `${when}，有人在此账号上使用了通过邮件发送的重置链接。`,
  }),
  recoveryCodeUsed: (when: string): Text => ({
    en: `A recovery code was used on this account on ${when}.`,
    zh: `${when}，有人在此账号上使用了恢复码。`,
  }),
  notYou: {
    en: "If that was not you, change your password and check your settings.",
    zh: "如果不是你本人，请修改密码并检查设置。",
  },
  gotIt: { en: "Got it", zh: "知道了" },
  suspended: {
    en: "This account is suspended, and its pages are hidden.",
    zh: "此账号已被停用，博客暂时无法访问。",
  },
  stillExport: { en: "You can still export your data.", zh: "你仍然可以导出自己的数据。" },
} satisfies Messages;
