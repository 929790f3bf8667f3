import type { Messages } from "#core/language.ts";

const en = (count: number): string => count.toLocaleString("en");
const people = (count: number): string => `${en(count)} ${count === 1 ? "subscriber" : "subscribers"}`;

export const messages = {
  mail: { en: "Mail", zh: "邮件" },

  // Settings
  confirmed: (email: string) => ({
    en: `${email} is confirmed, so a forgotten password can be reset by mail.`,
    zh: `${email} 已验证，忘记密码时可以通过邮件重置。`,
  }),
  unconfirmed: (email: string) => ({
    en: `Confirm ${email} to get notices, and to be able to reset your password by mail.`,
    zh: `验证 ${email} 后，才能接收通知和通过邮件重置密码。`,
  }),
  unconfirmedAdmin: (email: string) => ({
    en: `Notices go to ${email}. Confirm it to be able to reset your password by mail.`,
    zh: `通知会发送到 ${email}。验证后还可以通过邮件重置密码。`,
  }),
  addressBounced: (email: string) => ({
    en: `Mail to ${email} bounced, so none is sent. Change the address, or confirm it again.`,
    zh: `发往 ${email} 的邮件被退回，已停止发送。请更换邮箱或重新验证。`,
  }),
  confirmAddress: { en: "Send a confirmation link", zh: "发送验证邮件" },
  checkInbox: { en: "On its way. Check your inbox.", zh: "邮件正在发送，请留意收件箱。" },
  commentNotices: { en: "Tell me about new comments", zh: "有新评论时通知我" },
  commentNoticesHint: { en: "One email an hour at most.", zh: "每小时最多一封。" },
  backupNotices: { en: "Tell me when a backup fails", zh: "备份失败时通知我" },
  toSubscribers: { en: "Subscribers and newsletter", zh: "管理邮件订阅" },

  // A forgotten password
  whoseAccount: { en: "Your account's email or username", zh: "账号的邮箱或用户名" },
  mailResetLink: { en: "Email me a reset link", zh: "发送重置链接" },
  resetAsked: {
    en: "If that account has a confirmed address, a link is on its way to it.",
    zh: "如果该账号的邮箱已验证，重置链接会发送到该邮箱。",
  },

  // The list
  subscribers: { en: "Subscribers", zh: "订阅者" },
  readers: (count: number) => ({
    en: `A post that you send goes to ${people(count)}.`,
    zh: `目前有 ${count} 位订阅者可以收到你发送的文章。`,
  }),
  noMail: {
    en: "This site has no mail set up, so nothing can be sent.",
    zh: "本站尚未配置邮件服务，暂时无法发送。",
  },
  notAllowed: {
    en: "The admin has not allowed you to send a newsletter, so your blog shows no subscribe form.",
    zh: "管理员尚未允许你向订阅者发送邮件，因此你的博客不会显示订阅表单。",
  },
  showForm: { en: "Show a subscribe form on my blog", zh: "在我的博客上显示订阅表单" },
  importCsv: { en: "Import CSV", zh: "导入 CSV" },
  exportCsv: { en: "Export CSV", zh: "导出 CSV" },
  importing: { en: "Importing…", zh: "正在导入…" },
  imported: (added: number, unchanged: number, skipped: number) => ({
    en: `${en(added)} added, ${en(unchanged)} already on the list, ${en(skipped)} not signed up. Nobody was mailed.`,
    zh: `新增 ${added} 位，${unchanged} 位已在名单中，${skipped} 位未加入订阅。没有向任何人发送邮件。`,
  }),
  whichSkipped: { en: "Who was not signed up, and why", zh: "未加入订阅的地址及原因" },
  search: { en: "Search", zh: "搜索" },
  searchBy: { en: "Address or name", zh: "邮箱或姓名" },
  status: { en: "Status", zh: "状态" },
  all: { en: "All", zh: "全部" },
  subscribed: { en: "Subscribed", zh: "已订阅" },
  pending: { en: "Unconfirmed", zh: "待确认" },
  unsubscribed: { en: "Unsubscribed", zh: "已退订" },
  bounced: { en: "Bounced", zh: "退信" },
  noneYet: {
    en: "No subscribers yet. Show the form, or import a list from Ghost, Substack, Mailchimp or a spreadsheet.",
    zh: "还没有订阅者。可以显示订阅表单，或从 Ghost、Substack、Mailchimp、电子表格导入名单。",
  },
  noneFound: { en: "Nobody matches.", zh: "没有符合条件的订阅者。" },
  remove: { en: "Remove", zh: "移除" },
  removeWho: (email: string) => ({ en: `Remove ${email}`, zh: `移除 ${email}` }),
  removeEffect: {
    en: "Their address and name are erased, and they get no more posts.",
    zh: "对方的邮箱和姓名会被删除，不会再收到文章。",
  },

  // Sending a post
  newsletter: { en: "Newsletter", zh: "邮件订阅" },
  sendChoice: { en: "Send to subscribers", zh: "发送给订阅者" },
  willGoTo: (count: number) => ({
    en: `It goes to ${people(count)}. Mail cannot be taken back.`,
    zh: `将发送给 ${count} 位订阅者。邮件发出后无法撤回。`,
  }),
  sendTest: { en: "Send me a test", zh: "给我发一封测试邮件" },
  sendTo: (count: number) => ({ en: `Send to ${people(count)}`, zh: `发送给 ${count} 位订阅者` }),
  onlyOnce: {
    en: "Only those who have not had this post get it. Mail cannot be taken back.",
    zh: "只会发给还没收到这篇文章的人。邮件发出后无法撤回。",
  },
  send: { en: "Send", zh: "发送" },
  sending: { en: "Sending", zh: "正在发送" },
  stop: { en: "Stop sending", zh: "停止发送" },
  doNotSend: { en: "Do not send", zh: "取消发送" },
  notMailed: { en: "The post is saved, but it was not sent.", zh: "文章已保存，但没有发送给订阅者。" },
  scheduled: (count: number) => ({
    en: `It will be sent when it appears, to ${people(count)} so far.`,
    zh: `文章发布时会自动发送，目前有 ${count} 位订阅者。`,
  }),
  sent: (count: number) => ({ en: `Sent to ${people(count)}.`, zh: `已发送给 ${count} 位订阅者。` }),
  stopped: (count: number) => ({
    en: `Stopped after ${people(count)}.`,
    zh: `已停止，此前已发送给 ${count} 位订阅者。`,
  }),
  failed: (count: number) => ({
    en: `The mail server accepted nothing for a day, so sending ended after ${people(count)}.`,
    zh: `邮件服务器持续一天无法使用，发送已中止，此前已发送给 ${count} 位订阅者。`,
  }),
  notTaken: (count: number) => ({ en: `${en(count)} could not be delivered.`, zh: `${count} 封未能送达。` }),
  outage: {
    en: "The mail server is unavailable. Satchel keeps trying for a day.",
    zh: "邮件服务器暂时不可用，会在一天内自动重试。",
  },
  halt: {
    en: "The mail server refuses this site. Mail waits until the admin has fixed that.",
    zh: "邮件服务器拒绝了本站的请求，需管理员处理后才会继续发送。",
  },

  // The admin
  through: (from: string, server: string) => ({
    en: `From ${from}, through ${server}.`,
    zh: `发件地址 ${from}，通过 ${server} 发送。`,
  }),
  toFolder: { en: "Mail is written to a folder, and not sent.", zh: "邮件只写入文件夹，不会真正发出。" },
  haltAdmin: {
    en: "Mail has stopped, because the mail server refuses this site. Fix the login or the sender, then send a test to start it again.",
    zh: "邮件服务器拒绝了本站的请求，邮件已暂停发送。请修正登录信息或发件地址，再发一封测试邮件，成功后即可恢复。",
  },
  waiting: (count: number) => ({ en: `Waiting to be sent: ${en(count)}`, zh: `待发送：${count} 封` }),
  lastTrouble: (when: string) => ({ en: `Last problem, ${when}:`, zh: `最近一次问题（${when}）：` }),
  testTo: { en: "Send a test to", zh: "测试收件地址" },
  test: { en: "Send a test", zh: "发送测试邮件" },
  testTaken: { en: "The server accepted it:", zh: "服务器已接收：" },
  testRefused: { en: "It was not sent:", zh: "发送失败：" },
  noConnection: {
    en: "No secure connection could be made. Check the host, the port and the server's certificate.",
    zh: "无法建立安全连接。请检查主机名、端口和服务器证书。",
  },
  rate: { en: "Emails an hour", zh: "每小时发送上限" },
  rateHint: { en: "Keep a little under your provider's limit.", zh: "请略低于邮件服务商的限额。" },
  noLimit: { en: "No limit", zh: "不限" },
  maySend: { en: "May send a newsletter", zh: "允许向订阅者发送邮件" },
  maySendHint: { en: "An admin always may.", zh: "管理员始终可以发送。" },
} satisfies Messages;
