import type { Messages } from "#core/language.ts";

export const messages = {
  notSetUp: { en: "This site has no mail set up.", zh: "本站尚未配置邮件服务。" },
  notAllowed: {
    en: "The admin has not allowed you to send a newsletter.",
    zh: "管理员尚未允许你向订阅者发送邮件。",
  },
  notPublished: {
    en: "Only a published or scheduled post can be sent.",
    zh: "只有已发布或定时发布的文章才能发送。",
  },
  confirmFirst: {
    en: "Confirm your email address in Settings first.",
    zh: "请先在“设置”中验证你的邮箱。",
  },
  trial: (subject: string) => ({ en: `[Test] ${subject}`, zh: `【测试】${subject}` }),
  commentNotices: { en: "Mail about new comments", zh: "新评论邮件通知" },
  backupNotices: { en: "Mail about failed backups", zh: "备份失败邮件通知" },
  badAddress: {
    en: "Mail cannot be sent to that address. Check its spelling.",
    zh: "无法向这个地址发送邮件，请检查是否填写有误。",
  },
  addressNeeded: {
    en: "To be told about replies, enter your email address.",
    zh: "要接收回复通知，请填写有效的邮箱。",
  },
} satisfies Messages;
