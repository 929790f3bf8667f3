import type { Messages } from "../../language.ts";
import { because } from "../causes.ts";

export const messages = {
  response: because("notPublic", {
    en: "It looks like a response to another story, so it came in as a draft.",
    zh: "它像是对其他文章的回应，已导入为草稿。",
  }),
  notAStory: because("unreadable", {
    en: "It is not a story as Medium exports one: it has no body.",
    zh: "它不是 Medium 导出的文章：没有找到正文。",
  }),
  accountFiles: because("notContent", {
    en: "Only stories are imported, not claps, bookmarks, highlights or other records of the account.",
    zh: "只导入文章，不导入鼓掌、书签、划线等账号记录。",
  }),
  audienceUnknown: because("other", {
    en: "Medium’s export does not say which stories were unlisted or for members only. If any were, make them private here.",
    zh: "Medium 的导出文件没有标明哪些文章不公开列出或仅限会员。如果有这样的文章，请在这里设为私密。",
  }),
} satisfies Messages;
