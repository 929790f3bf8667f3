import type { Language, Messages, Text } from "#core/language.ts";
import { limits } from "#core/limits.ts";
import { aside, button, footer, letter, paragraph, quotation } from "#core/mail/letter.ts";
import type { Letter } from "#core/mail/mime.ts";
import { opening } from "#core/markdown/text.ts";
import { element, type Node } from "#core/markdown/tree.ts";

const words = {
  confirm: { en: "Confirm", zh: "确认" },
  ignore: {
    en: `If you did not ask for this, do nothing. The link lasts ${limits.confirmationDays} days.`,
    zh: `如果这不是你本人的操作，请忽略此邮件。链接 ${limits.confirmationDays} 天内有效。`,
  },
  subscribeSubject: (blog: string) => ({
    en: `Confirm your subscription to ${blog}`,
    zh: `请确认订阅“${blog}”`,
  }),
  subscribeText: (blog: string) => ({
    en: `Confirm, and new posts from ${blog} will come to this address.`,
    zh: `确认后，“${blog}”的新文章会发送到这个邮箱。`,
  }),
  repliesSubject: (blog: string) => ({
    en: `Confirm that you want replies from ${blog}`,
    zh: `请确认接收“${blog}”的回复通知`,
  }),
  repliesText: (blog: string) => ({
    en: `Confirm, and you will get an email when someone replies to your comment on ${blog}.`,
    zh: `确认后，当有人回复你在“${blog}”的评论时，你会收到邮件。`,
  }),
  addressSubject: (site: string) => ({
    en: `Confirm your address on ${site}`,
    zh: `请验证你在 ${site} 的邮箱`,
  }),
  addressText: (username: string) => ({
    en: `Confirm, and notices and password resets for the account ${username} can come to this address.`,
    zh: `验证后，账号 ${username} 的通知和重置密码邮件可以发送到这个邮箱。`,
  }),
  resetSubject: (site: string) => ({ en: `Reset your password on ${site}`, zh: `重置你在 ${site} 的密码` }),
  resetText: (username: string) => ({
    en: `Someone asked to reset the password of the account ${username}.`,
    zh: `我们收到了重置账号 ${username} 密码的请求。`,
  }),
  reset: { en: "Choose a new password", zh: "设置新密码" },
  resetIgnore: {
    en: `If it was not you, do nothing. The link works once, within ${limits.mailedResetHours * 60} minutes.`,
    zh: `如果这不是你本人的操作，请忽略此邮件。链接只能使用一次，${limits.mailedResetHours * 60} 分钟内有效。`,
  },
  commentsSubject: (count: number, blog: string) => ({
    en: count === 1 ? `A new comment on ${blog}` : `${count.toLocaleString("en")} new comments on ${blog}`,
    zh: `“${blog}”有 ${count} 条新评论`,
  }),
  onPost: (title: string, waits: boolean) => ({
    en: ` on “${title}”${waits ? ", waiting for approval" : ""}`,
    zh: ` 评论了《${title}》${waits ? "（待审核）" : ""}`,
  }),
  more: (count: number) => ({ en: `And ${count.toLocaleString("en")} more.`, zh: `另有 ${count} 条。` }),
  seeComments: { en: "See the comments", zh: "查看评论" },
  whyAuthor: (blog: string) => ({
    en: `You are getting this email as the author of ${blog}.`,
    zh: `你收到这封邮件，是因为你是“${blog}”的作者。`,
  }),
  switchOff: { en: "Stop emails like this", zh: "不再接收此类邮件" },
  backupSubject: (blog: string) => ({ en: `A backup of ${blog} failed`, zh: `“${blog}”备份失败` }),
  backupText: {
    en: "A backup or an export could not be completed. Your writing is unharmed. The export page has the reason, and lets you try again.",
    zh: "有一次备份或导出没能完成，你的内容完好无损。请到导出页面查看原因并重试。",
  },
  seeExports: { en: "Open the export page", zh: "打开导出页面" },
  replySubject: (name: string, title: string) => ({
    en: `${name} replied to your comment on “${title}”`,
    zh: `${name} 回复了你在《${title}》下的评论`,
  }),
  seeReply: { en: "See the reply", zh: "查看回复" },
  whyCommenter: (blog: string) => ({
    en: `You asked to be told about replies on ${blog}.`,
    zh: `你在“${blog}”开启了回复通知。`,
  }),
  testSubject: (site: string) => ({ en: `A test from ${site}`, zh: `来自 ${site} 的测试邮件` }),
  testText: {
    en: "Mail works. In this message's headers, check that SPF, DKIM and DMARC all say “pass”.",
    zh: "邮件发送正常。请查看邮件头，确认 SPF、DKIM 和 DMARC 均为“pass”。",
  },
} satisfies Messages;

function linkLetter(
  language: Language,
  url: string,
  subject: Text,
  text: Text,
  label: Text = words.confirm,
  after: Text = words.ignore,
): Letter {
  return letter(subject[language], language, [
    paragraph(text[language]),
    button(label[language], url),
    aside(after[language]),
  ]);
}

export const confirmSubscriptionLetter = (blog: string, url: string, language: Language): Letter =>
  linkLetter(language, url, words.subscribeSubject(blog), words.subscribeText(blog));

/** It holds nothing that the commenter wrote, or the form would carry anyone's words to any inbox. */
export const confirmRepliesLetter = (blog: string, url: string, language: Language): Letter =>
  linkLetter(language, url, words.repliesSubject(blog), words.repliesText(blog));

export const confirmAddressLetter = (
  site: string,
  username: string,
  url: string,
  language: Language,
): Letter => linkLetter(language, url, words.addressSubject(site), words.addressText(username));

export const resetLetter = (site: string, username: string, url: string, language: Language): Letter =>
  linkLetter(
    language,
    url,
    words.resetSubject(site),
    words.resetText(username),
    words.reset,
    words.resetIgnore,
  );

export const testLetter = (site: string, language: Language): Letter =>
  letter(words.testSubject(site)[language], language, [paragraph(words.testText[language])]);

/** What every notice has. */
export interface NoticeFrame {
  blog: string;
  language: Language;
  /** Where its button leads. */
  url: string;
  unsubscribeUrl: string;
}

function notice(frame: NoticeFrame, subject: Text, content: Node[], label: Text, why: Text): Letter {
  const { language, url, unsubscribeUrl } = frame;
  return letter(subject[language], language, [
    ...content,
    button(label[language], url),
    footer(why[language], words.switchOff[language], unsubscribeUrl),
  ]);
}

export interface QuotedComment {
  authorName: string;
  body: string;
  postTitle: string;
}

const QUOTED_WIDTH = 600;

export function commentsLetter(
  frame: NoticeFrame,
  comments: (QuotedComment & { waits: boolean })[],
  total: number,
): Letter {
  const { blog, language } = frame;
  const content = comments.flatMap(({ authorName, body, postTitle, waits }) => [
    paragraph(element("strong", {}, [authorName]), words.onPost(postTitle, waits)[language]),
    quotation(opening(body.trim(), QUOTED_WIDTH)),
  ]);
  if (total > comments.length) content.push(paragraph(words.more(total - comments.length)[language]));
  return notice(frame, words.commentsSubject(total, blog), content, words.seeComments, words.whyAuthor(blog));
}

export function replyLetter(frame: NoticeFrame, { authorName, body, postTitle }: QuotedComment): Letter {
  const subject = words.replySubject(authorName, postTitle);
  const content = [paragraph(subject[frame.language]), quotation(opening(body.trim(), 4 * QUOTED_WIDTH))];
  return notice(frame, subject, content, words.seeReply, words.whyCommenter(frame.blog));
}

export function backupLetter(frame: NoticeFrame): Letter {
  const content = [paragraph(words.backupText[frame.language])];
  return notice(
    frame,
    words.backupSubject(frame.blog),
    content,
    words.seeExports,
    words.whyAuthor(frame.blog),
  );
}
