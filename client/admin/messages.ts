import type { Messages, Text } from "#core/language.ts";

export const messages = {
  title: { en: "Admin", zh: "站点管理" },
  site: { en: "Site", zh: "站点" },
  siteName: { en: "Site name", zh: "站点名称" },
  signup: { en: "Who can sign up", zh: "注册方式" },
  invite: { en: "People with an invitation", zh: "仅限受邀者" },
  open: { en: "Anyone", zh: "任何人" },
  signupFixed: { en: "Set when the server was started.", zh: "由服务器启动参数决定。" },
  defaultQuota: { en: "Upload quota for each user, in GB", zh: "每位用户的上传配额（GB）" },

  invitations: { en: "Invitations", zh: "邀请" },
  invitationsIntro: { en: "Each link lets one person sign up.", zh: "每个链接可供一人注册。" },
  makeInvitation: { en: "Invite someone", zh: "生成邀请链接" },
  note: { en: "Who it is for (optional)", zh: "邀请对象（选填）" },
  invitation: { en: "Invitation", zh: "邀请链接" },
  noInvitations: { en: "No invitations are waiting.", zh: "没有待使用的邀请。" },
  sendLink: (until: string): Text => ({
    en: `Send this link. It works once, until ${until}, and is not shown again.`,
    zh: `请把链接发给对方。链接只显示这一次，${until} 前有效，用过即失效。`,
  }),
  expires: (when: string): Text => ({ en: `Expires ${when}`, zh: `${when} 过期` }),
  withdraw: { en: "Withdraw", zh: "撤销" },

  users: { en: "Users", zh: "用户" },
  manage: { en: "Manage", zh: "管理" },
  manageUser: (name: string): Text => ({ en: `Manage ${name}`, zh: `管理 ${name}` }),
  role: { en: "Role", zh: "角色" },
  admin: { en: "Admin", zh: "管理员" },
  author: { en: "Author", zh: "作者" },
  suspended: { en: "Suspended", zh: "已停用" },
  suspendedHint: {
    en: "Their pages are hidden and they cannot write. They can still export.",
    zh: "停用后博客会被隐藏，该用户不能再写作，但仍可导出数据。",
  },
  quota: { en: "Upload quota, in GB", zh: "上传配额（GB）" },
  quotaHint: { en: "Leave it empty for the site's quota.", zh: "留空则使用站点的默认配额。" },
  usage: (used: string, quota: string): Text => ({
    en: `${used} of ${quota}`,
    zh: `已用 ${used}，共 ${quota}`,
  }),
  resetLink: { en: "Make a reset link", zh: "生成重置链接" },
  resetLinkHint: {
    en: "Whoever opens a reset link takes over the account. Its use is shown to the user.",
    zh: "任何人拿到重置链接都能接管该账号。该用户可以看到使用记录。",
  },

  storage: { en: "Storage in use", zh: "存储用量" },
  uploads: { en: "Uploads", zh: "上传的文件" },
  archives: { en: "Export archives", zh: "导出的归档" },
  database: { en: "Database", zh: "数据库" },
  failedJobs: { en: "Failed jobs", zh: "失败的任务" },
  noFailedJobs: { en: "No job has failed.", zh: "没有失败的任务。" },
  limitsMet: { en: "Limits reached this week", zh: "本周超限记录" },
  DATABASE_FULL: {
    en: "The database was full, and saves failed. Empty the trash, or get more room: a larger disk, or Cloudflare's Paid plan.",
    zh: "数据库已满，保存失败。请清空回收站，或扩容（更大的磁盘，或 Cloudflare 付费套餐）。",
  },
  DAILY_LIMIT: {
    en: "A daily allowance of Cloudflare's Free plan ran out. Saves failed and jobs waited until 00:00 UTC. The Paid plan has no daily limit.",
    zh: "Cloudflare 免费套餐的每日额度已用完，北京时间 8:00 额度恢复前无法保存，任务也会暂停。付费套餐没有每日上限。",
  },
  TOO_MANY_SUBREQUESTS: {
    en: "A request made more calls than the Cloudflare plan allows. The logs name its route.",
    zh: "有请求的调用次数超出了 Cloudflare 套餐的上限，具体路由见日志。",
  },
  QUERY_TOO_HEAVY: {
    en: "A query took more time or memory than D1 allows. The logs name its route or job.",
    zh: "有查询超出了 D1 的时间或内存上限，具体路由或任务见日志。",
  },
} satisfies Messages;

/** A kind of job that is not here is shown as it is stored. */
export const jobNames: Partial<Record<string, Text>> = {
  export: { en: "Export", zh: "导出" },
  import: { en: "Import", zh: "导入" },
  backup: { en: "Backup", zh: "备份" },
  mail: { en: "Mail", zh: "邮件" },
  erase: { en: "Deleting an account", zh: "删除账号" },
  "renew-html": { en: "Redrawing posts", zh: "重新渲染文章" },
  "rebuild-search": { en: "Rebuilding the index", zh: "重建索引" },
};
