import type { Messages } from "../../language.ts";
import { because } from "../causes.ts";

export const messages = {
  forSubscribers: because("notPublic", {
    en: "All or part of it was for subscribers only, so it came in as private.",
    zh: "它的全部或部分内容原本仅限订阅者阅读，已导入为私密文章。",
  }),
  notListed: because("notPublic", {
    en: "posts.csv has no row for it, so its title and audience are not known. It came in as a draft.",
    zh: "posts.csv 中没有它的记录，无法得知标题和阅读范围，已导入为草稿。",
  }),
  noFile: (name: string) =>
    because("missingFile", {
      en: `Its text is not in the upload: posts/${name}.html is missing. Send the whole ZIP that Substack made.`,
      zh: `上传内容中没有它的正文：缺少 posts/${name}.html。请上传 Substack 生成的完整 ZIP。`,
    }),
  missingColumn: (name: string) => ({
    en: `posts.csv has no “${name}” column, so there is no telling which posts were public. Send it as Substack made it.`,
    zh: `posts.csv 缺少“${name}”列，无法判断哪些文章是公开的。请上传 Substack 生成的原始文件。`,
  }),
  buttons: because("notContent", {
    en: "Substack’s buttons to subscribe, share and comment were left out of the posts: they would lead back to Substack.",
    zh: "已略去文章中 Substack 的订阅、分享和评论按钮：它们会把读者带回 Substack。",
  }),
  embedsLeftOut: (names: string[]) =>
    because("leftOut", {
      en: `The export does not hold the content of these parts: ${names.join(", ")}.`,
      zh: `导出文件中没有以下部分的内容：${names.join("、")}。`,
    }),
  subscribers: because("other", {
    en: "This is your list of subscribers. Import it on the Subscribers page.",
    zh: "这是你的订阅者名单，请在“订阅者”页面导入。",
  }),
  otherFiles: because("notContent", {
    en: "Only posts are imported, not the figures on who received and opened them, or other files.",
    zh: "只导入文章，不导入邮件的送达、打开统计和其他文件。",
  }),
} satisfies Messages;
