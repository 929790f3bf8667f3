import type { Messages, Text } from "#core/language.ts";
import type { Purpose } from "./paths.ts";

/** A link's page before its button is pressed, and after. */
interface Wording {
  /** The page's title, and its button's label. */
  action: Text;
  question: Text;
  done: Text;
  outcome: Text;
}

const switchOff = { en: "Stop these emails", zh: "关闭邮件通知" };
const switchedOff = { en: "These emails are off", zh: "邮件通知已关闭" };
const backOn = { en: "You can switch them on again in Settings.", zh: "你可以随时在“设置”中重新开启。" };

export const wordings: Record<Purpose, (blog: string) => Wording> = {
  confirm: (blog) => ({
    action: { en: "Confirm subscription", zh: "确认订阅" },
    question: { en: `Get new posts from ${blog} by email?`, zh: `要通过邮件接收“${blog}”的新文章吗？` },
    done: { en: "You are subscribed", zh: "订阅成功" },
    outcome: {
      en: `New posts from ${blog} will come by email, each with a link to unsubscribe.`,
      zh: `“${blog}”的新文章会通过邮件发给你，每封邮件都附有退订链接。`,
    },
  }),
  unsubscribe: (blog) => ({
    action: { en: "Unsubscribe", zh: "退订" },
    question: { en: `Stop getting posts from ${blog} by email?`, zh: `不再通过邮件接收“${blog}”的文章吗？` },
    done: { en: "You are unsubscribed", zh: "已退订" },
    outcome: { en: `${blog} will send you no more posts.`, zh: `“${blog}”不会再给你发送文章。` },
  }),
  "confirm-address": (blog) => ({
    action: { en: "Confirm address", zh: "验证邮箱" },
    question: { en: `Is ${blog} your blog?`, zh: `“${blog}”是你的博客吗？` },
    done: { en: "Your address is confirmed", zh: "邮箱已验证" },
    outcome: {
      en: "Notices and password resets can now reach you.",
      zh: "现在可以通过这个邮箱接收通知和重置密码了。",
    },
  }),
  "confirm-replies": (blog) => ({
    action: { en: "Email me replies", zh: "开启回复通知" },
    question: {
      en: `Get an email when someone replies to your comment on ${blog}?`,
      zh: `有人回复你在“${blog}”的评论时，要邮件通知你吗？`,
    },
    done: { en: "Reply notices are on", zh: "回复通知已开启" },
    outcome: { en: "Each email has a link that stops them.", zh: "每封邮件都附有关闭通知的链接。" },
  }),
  "unsubscribe-replies": (blog) => ({
    action: switchOff,
    question: {
      en: `Stop mail about replies to your comments on ${blog}?`,
      zh: `不再接收“${blog}”的回复通知吗？`,
    },
    done: switchedOff,
    outcome: { en: "Your comments stay as they are.", zh: "你的评论不受影响。" },
  }),
  "unsubscribe-comments": (blog) => ({
    action: switchOff,
    question: { en: `Stop mail about new comments on ${blog}?`, zh: `不再接收“${blog}”的新评论通知吗？` },
    done: switchedOff,
    outcome: backOn,
  }),
  "unsubscribe-backups": (blog) => ({
    action: switchOff,
    question: { en: `Stop mail about failed backups of ${blog}?`, zh: `不再接收“${blog}”的备份失败通知吗？` },
    done: switchedOff,
    outcome: backOn,
  }),
};

export const messages = {
  deadLink: { en: "This link no longer works", zh: "链接已失效" },
  askAgain: {
    en: "It has expired, or a newer email has replaced it. Please ask again.",
    zh: "链接已过期，或者之后又发过新的链接。请重新获取。",
  },
  nothingToStop: { en: "Nothing to stop", zh: "无需退订" },
  notOnList: {
    en: "No mail is being sent under this link. If some still comes, use the link in the newest one.",
    zh: "这个链接对应的邮件已不再发送。如果仍然收到，请使用最新一封邮件中的链接。",
  },
  subscribe: { en: "Subscribe", zh: "订阅" },
  checkInbox: { en: "Check your inbox", zh: "请查收邮件" },
  invitation: (blog: string) => ({
    en: `Get new posts from ${blog} by email.`,
    zh: `通过邮件接收“${blog}”的新文章。`,
  }),
  mailSent: {
    en: "Unless you are already subscribed, you will get an email with a link to confirm. Only one is sent a day, so look in the spam folder too.",
    zh: "如果你尚未订阅，会收到一封带有确认链接的邮件。确认邮件每天只发一封，没收到的话请查看垃圾邮件。",
  },
} satisfies Messages;
