import type { Messages, Text } from "../../language.ts";
import { limits } from "../../limits.ts";
import { formatBytes } from "../../units.ts";
import { because } from "../causes.ts";

export const messages = {
  cutShort: because("unreadable", {
    en: "The file is damaged or stops before its end, so posts may be missing. Export it again and import that too; nothing will be added twice.",
    zh: "文件已损坏或不完整，可能缺少部分文章。请重新导出后再导入一次，已导入的内容不会重复。",
  }),
  noPosts: because("unreadable", {
    en: "No posts or pages were found in it.",
    zh: "其中没有找到文章或页面。",
  }),
  repeated: (path: string) =>
    because("duplicate", {
      en: `The upload holds it more than once. The newest copy was imported, and this one in ${path} was not.`,
      zh: `上传内容中有多份。已导入最新的一份，${path} 中的这一份未导入。`,
    }),
  damaged: (title: string) =>
    because("unreadable", {
      en: `This entry${title && ` (“${title}”)`} is too damaged to read. The number after @ is its byte offset in the file.`,
      zh: `这一条目${title && `（“${title}”）`}损坏严重，无法读取。@ 后的数字是它在文件中的字节位置。`,
    }),
  entryTooLarge: (title: string) =>
    because("tooLarge", {
      en: `This entry${title && ` (“${title}”)`} is larger than ${formatBytes(limits.blogEntryBytes)}.`,
      zh: `这一条目${title && `（“${title}”）`}超过 ${formatBytes(limits.blogEntryBytes)}。`,
    }),
  tooComplex: because("tooLarge", {
    en: "It is too large or too deeply nested to convert.",
    zh: "内容过大或嵌套过深，无法转换。",
  }),
  repaired: because("unreadable", {
    en: "Its entry in the export was damaged and has been repaired. Check that it is whole.",
    zh: "它在导出文件中的条目有损坏，已修复。请检查内容是否完整。",
  }),
  unknownStatus: (status: string) =>
    because("notPublic", {
      en: `Its status was “${status}”, so it came in as a draft.`,
      zh: `它的原状态是“${status}”，已导入为草稿。`,
    }),
  forMembers: because("notPublic", {
    en: "All or part of it was for members only, so it came in as private.",
    zh: "它的全部或部分内容原本仅限会员阅读，已导入为私密文章。",
  }),
  missedSchedule: because("notPublic", {
    en: "It was scheduled but never published, and its time has passed, so it came in as a draft.",
    zh: "它曾设为定时发布但尚未发布，且时间已过，已导入为草稿。",
  }),
  missingFiles: (addresses: string[]) =>
    because("missingFile", {
      en: `Not found in the upload: ${addresses.join(", ")}`,
      zh: `上传内容中找不到：${addresses.join("、")}`,
    }),
  severalAuthors: (names: string[]) =>
    because("noPlace", {
      en: `The posts had ${names.length} authors (${names.join(", ")}). All are now under your name.`,
      zh: `这些文章原有 ${names.length} 位作者（${names.join("、")}），现已全部归到你的名下。`,
    }),
  markdownFiles: (count: number) =>
    because("leftOut", {
      en: `Markdown files beside the export were not read (${count}). Import them on their own.`,
      zh: `导出文件旁的 ${count} 个 Markdown 文件未读取，请单独导入。`,
    }),
  unusedFiles: (count: number) =>
    because("notContent", {
      en: `Files that no post uses and that were not in the media library were left out (${count}).`,
      zh: `有 ${count} 个文件既未被文章使用，也不在媒体库中，未导入。`,
    }),
  tooDeep: {
    en: `The JSON is nested more than ${limits.blogNestingDepth} levels deep, so it is not a blog's export.`,
    zh: `JSON 嵌套超过 ${limits.blogNestingDepth} 层，不是博客的导出文件。`,
  },
  trashed: because("notPublic", {
    en: "It was in the trash, and came in as a draft.",
    zh: "它原本在回收站中，已导入为草稿。",
  }),
  noDate: because("date", {
    en: "The export gives it no date, so it is dated at the import.",
    zh: "导出文件中没有它的日期，已使用导入时间。",
  }),
  spam: (count: number) =>
    because("notContent", {
      en: `Comments marked as spam or in the trash were left out (${count}).`,
      zh: `已略去 ${count} 条垃圾评论或回收站中的评论。`,
    }),
  inAComment: (text: Text) =>
    because("comments", { en: `In a comment: ${text.en}`, zh: `评论中：${text.zh}` }),
  badTable: (line: number) =>
    because("unreadable", {
      en: `It cannot be read as CSV after line ${line}: a quotation mark is never closed.`,
      zh: `第 ${line} 行之后无法按 CSV 读取：有一个引号没有闭合。`,
    }),
} satisfies Messages;
