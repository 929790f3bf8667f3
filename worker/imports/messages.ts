import { because } from "#core/imports/causes.ts";
import type { Messages, Text } from "#core/language.ts";
import { limits } from "#core/limits.ts";
import { formatBytes } from "#core/units.ts";

/** The lines of a report. */
export const messages = {
  escapes: because("unreadable", {
    en: "Its name leads outside the ZIP, so it was not read.",
    zh: "文件名指向 ZIP 之外，因此没有读取。",
  }),
  symbolicLink: because("notContent", {
    en: "It is a symbolic link, not a file.",
    zh: "这是符号链接，不是文件。",
  }),
  longPath: because("tooLarge", {
    en: `Its path is longer than ${limits.importPathCharacters} characters.`,
    zh: `路径超过了 ${limits.importPathCharacters} 个字符。`,
  }),
  repeatedPath: because("duplicate", {
    en: "The ZIP holds more than one file with this path. Only the first was read.",
    zh: "ZIP 中有多个文件使用这个路径，只读取了第一个。",
  }),
  longPost: because("tooLarge", {
    en: `It is longer than a post can be (${limits.postCharacters} characters). Split it and import it again.`,
    zh: `超过了单篇文章的长度上限（${limits.postCharacters} 个字符），请拆分后重新导入。`,
  }),
  unrendered: because("unreadable", {
    en: "Its Markdown could not be rendered, because of a fault in Satchel.",
    zh: "由于 Satchel 的故障，无法渲染这篇文章的 Markdown。",
  }),
  longRecord: because("tooLarge", { en: "It is too long to store.", zh: "内容过长，无法保存。" }),
  longTitle: (rest: string) =>
    because("tooLarge", {
      en: `The title was too long. This was cut from its end: ${rest}`,
      zh: `标题过长，已删去结尾部分：${rest}`,
    }),
  longExcerpt: (rest: string) =>
    because("tooLarge", {
      en: `The excerpt was too long. This was cut from its end: ${rest}`,
      zh: `摘要过长，已删去结尾部分：${rest}`,
    }),
  droppedTags: (tags: string) =>
    because("tooLarge", {
      en: `These tags were too long or too many, and were left out: ${tags}`,
      zh: `以下标签过长或数量过多，没有导入：${tags}`,
    }),
  inTrash: because("duplicate", {
    en: "You already have this post, in the trash. Restore it from there.",
    zh: "这篇文章已在回收站中，请从回收站恢复。",
  }),
  otherDate: because("date", {
    en: "This post was imported before with another date. It was left as it is.",
    zh: "这篇文章以前导入过，但日期不同，已保持原样。",
  }),
  changedSource: (slug: string) =>
    because("duplicate", {
      en: `This post was imported before, and its source has changed since. Both are kept: the new one is “${slug}”. To have only the new one, undo the earlier import before you make this one.`,
      zh: `这篇文章以前导入过，之后来源有改动。两份都已保留：新的一份是“${slug}”。如果只想保留新的，请先撤销之前的导入，再导入这一次。`,
    }),
  readOtherwise: because("duplicate", {
    en: "An earlier version of Satchel imported this post, and it reads differently now: its source has changed, or it is converted better. Yours is left as it is. To take the new text, move yours to the trash and send the source again.",
    zh: "这篇文章是旧版 Satchel 导入的，现在读到的内容与当时不同：可能是来源有改动，也可能是转换得更好了。本站的这篇保持不变。如需采用新内容，请把它移到回收站后重新导入。",
  }),
  slugHeld: (wanted: string, slug: string) =>
    because("slug", {
      en: `You already have a different post at “${wanted}”. Both are kept: this one is “${slug}”.`,
      zh: `你已有另一篇文章使用“${wanted}”。两篇都已保留：这一篇是“${slug}”。`,
    }),
  slugRepeated: (wanted: string, slug: string) =>
    because("slug", {
      en: `Another post has the slug “${wanted}”, so this one is “${slug}”.`,
      zh: `另一篇文章已使用“${wanted}”，因此这一篇改用“${slug}”。`,
    }),
  keptAddress: (name: string, reason: Text) =>
    because("missingFile", {
      en: `${name} was not stored, and keeps its old address. ${reason.en}`,
      zh: `${name} 未能保存，仍使用原地址。${reason.zh}`,
    }),
  notInUpload: because("missingFile", { en: "It is not in the upload.", zh: "上传的内容中没有这个文件。" }),
  largeFile: because("tooLarge", {
    en: `It is larger than ${formatBytes(limits.mediaBytes)}.`,
    zh: `文件超过了 ${formatBytes(limits.mediaBytes)}。`,
  }),
  notFetched: (reason: Text) =>
    because("missingFile", {
      en: `It could not be downloaded: ${reason.en}.`,
      zh: `下载失败：${reason.zh}。`,
    }),
  remoteFiles: (count: number) =>
    because("remoteFile", {
      en: `Images and attachments on other sites keep their addresses (${count} in all). “Copy remote images” brings them in, with the import or afterwards.`,
      zh: `位于其他网站的图片和附件（共 ${count} 个）仍使用原地址。如需复制到本站，可在导入时或导入后使用“复制外链图片”。`,
    }),
  commentWithoutPost: because("leftOut", {
    en: "The post that this comment is on was not imported.",
    zh: "这条评论所属的文章没有导入。",
  }),
  commentWithoutParent: because("comments", {
    en: "The comment that this one answers was not imported, so it stands alone.",
    zh: "这条评论所回复的评论没有导入，因此单独显示。",
  }),
  editedSince: because("kept", {
    en: "It has been edited since the import, so it is kept.",
    zh: "导入之后有过编辑，因此保留。",
  }),
  commentedSince: because("kept", {
    en: "It has had comments since the import, so it is kept.",
    zh: "导入之后收到了新评论，因此保留。",
  }),
  stillUsed: because("kept", {
    en: "Something that stays uses this file, so it is kept.",
    zh: "仍有内容在使用这个文件，因此保留。",
  }),
  commentsWithoutPost: (count: number) =>
    because("leftOut", {
      en: `No post had this address, so its comments were left out (${count}). Import the posts first, with the pattern of their old addresses if need be.`,
      zh: `没有文章使用过这个地址，其下的 ${count} 条评论未导入。请先导入文章，必要时填写旧地址的格式。`,
    }),
  commentsBySlug: (path: string, count: number) =>
    because("comments", {
      en: `It was given the comments at ${path} (${count}), because that address ends in its slug.`,
      zh: `${path} 的结尾与它的地址相同，因此该处的 ${count} 条评论已归到这篇文章下。`,
    }),
  menuItemsLost: (labels: string[]) =>
    because("brokenLink", {
      en: `These items of the old menu lead to nothing that was imported, and were left out: ${labels.join(", ")}`,
      zh: `原菜单中的这些项目指向未导入的页面，已略去：${labels.join("、")}`,
    }),
  notPutIn: (names: string[]) =>
    because("missingFile", {
      en: `You have edited the lines where these files belong. They are in your media library, but not in the post: ${names.join(", ")}`,
      zh: `这些文件所在的行已被你修改，因此只加入了媒体库，没有放进文章：${names.join("、")}`,
    }),
} satisfies Messages;
