import type { Messages, Text } from "#core/language.ts";

export const messages = {
  title: { en: "Settings", zh: "设置" },
  intro: { en: "How you sign in, and your account's security.", zh: "管理登录方式与账号安全。" },
  currentPassword: { en: "Current password", zh: "当前密码" },
  name: { en: "Name", zh: "名称" },
  added: (when: string): Text => ({ en: `Added ${when}`, zh: `添加于 ${when}` }),
  lastUsed: (when: string): Text => ({ en: `Last used ${when}`, zh: `最近使用于 ${when}` }),
  neverUsed: { en: "Never used", zh: "从未使用" },
  revoke: { en: "Revoke", zh: "撤销" },
  revokeQuestion: (name: string): Text => ({ en: `Revoke “${name}”?`, zh: `撤销“${name}”？` }),
  revokeEffect: { en: "It stops working at once.", zh: "撤销后立即失效。" },

  signInDetails: { en: "Email and password", zh: "邮箱与密码" },
  changeEmail: { en: "Change email", zh: "修改邮箱" },
  newEmail: { en: "New email", zh: "新邮箱" },
  changePassword: { en: "Change password", zh: "修改密码" },
  passwordChanged: {
    en: "Password changed. Your other devices are signed out.",
    zh: "密码已修改，其他设备已退出登录。",
  },
  revokeTokens: { en: "Also revoke my API tokens", zh: "同时撤销所有 API 令牌" },
  revokeTokensHint: (names: string[]): Text => ({
    en: `A new password does not stop a token, and anyone who was signed in as you could have made one. Backups and scripts will need a new one. You have: ${names.join(", ")}.`,
    zh: `修改密码不会让令牌失效，而登录过你账号的人都能创建令牌。撤销后，备份和脚本需要换用新令牌。现有令牌：${names.join("、")}。`,
  }),
  tokensRevoked: {
    en: "Password changed. Your other devices are signed out, and your API tokens are revoked.",
    zh: "密码已修改，其他设备已退出登录，API 令牌已全部撤销。",
  },
  tokensKept: {
    en: "Password changed. Your other devices are signed out. Your API tokens still work.",
    zh: "密码已修改，其他设备已退出登录。API 令牌仍然有效。",
  },

  passkeys: { en: "Passkeys", zh: "通行密钥" },
  passkeysIntro: {
    en: "Sign in with your fingerprint, face or screen lock.",
    zh: "用指纹、面容或锁屏密码登录。",
  },
  noPasskeys: { en: "No passkeys yet.", zh: "还没有通行密钥。" },
  addPasskey: { en: "Add a passkey", zh: "添加通行密钥" },
  passkeysUnavailable: {
    en: "Passkeys need a host name, over HTTPS or on localhost.",
    zh: "通行密钥需要通过域名（HTTPS）或 localhost 访问。",
  },

  recoveryCodes: { en: "Recovery codes", zh: "恢复码" },
  recoveryIntro: {
    en: "If you forget your password, a code lets you set a new one.",
    zh: "忘记密码时，可用恢复码设置新密码。",
  },
  codesLeft: (count: number): Text => ({ en: `Unused codes: ${count}`, zh: `未使用的恢复码：${count} 个` }),
  noCodes: { en: "You have no recovery codes. Make some now.", zh: "你还没有恢复码，建议现在生成。" },
  makeCodes: { en: "Make new codes", zh: "生成新的恢复码" },
  makeCodesEffect: { en: "Any older codes stop working.", zh: "旧的恢复码将全部失效。" },
  keepCodes: {
    en: "Keep these somewhere safe. Each works once, and they are not shown again.",
    zh: "请妥善保存。每个恢复码只能使用一次，且不会再次显示。",
  },

  devices: { en: "Signed-in devices", zh: "已登录的设备" },
  thisDevice: { en: "This device", zh: "本设备" },
  unknownDevice: { en: "Unknown device", zh: "未知设备" },

  tokens: { en: "API tokens", zh: "API 令牌" },
  tokensIntro: {
    en: "For the satchel command and your own scripts.",
    zh: "供 satchel 命令行工具和你自己的脚本使用。",
  },
  noTokens: { en: "No tokens yet.", zh: "还没有令牌。" },
  makeToken: { en: "Make a token", zh: "创建令牌" },
  scope: { en: "Access", zh: "权限" },
  export: { en: "Export only", zh: "仅导出" },
  write: { en: "Read and write everything", zh: "读写全部内容" },
  keepToken: { en: "Copy this token now. It is not shown again.", zh: "令牌只显示这一次，请立即复制保存。" },

  history: { en: "Resets and recoveries", zh: "重置与找回记录" },

  leave: { en: "Delete account", zh: "删除账号" },
  leaveIntro: {
    en: "Removes your posts, comments, uploads, quick note and archives for good.",
    zh: "永久删除你的文章、评论、上传的文件、速记和导出的归档。",
  },
  exportFirst: {
    en: "This cannot be undone. An export holds everything, and restores on any Satchel site.",
    zh: "此操作无法撤销。导出的归档包含全部内容，可在任何 Satchel 站点恢复。",
  },
  goExport: { en: "Export my data first", zh: "先导出我的数据" },
  leaveForGood: { en: "Delete my account for good", zh: "永久删除我的账号" },
} satisfies Messages;
