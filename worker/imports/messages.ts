import type { Messages, Text } from "#core/language.ts";
import { limits } from "#core/limits.ts";
import { formatBytes } from "#core/units.ts";

/** The lines of a report. */
export const messages = {
  escapes: {
    en: "Its name leads outside the ZIP, so it was not read.",
    zh: "文件名指向 ZIP 之外，因此没有读取。",
  },
  symbolicLink: { en: "It is a symbolic link, not a file.", zh: "这是符号链接，不是文件。" },
  longPath: {
    en: `Its path is longer than ${limits.importPathCharacters} characters.`,
    zh: `路径超过了 ${limits.importPathCharacters} 个字符。`,
  },
  repeatedPath: {
    en: "The ZIP holds more than one file with this path. Only the first was read.",
    zh: "ZIP 中有多个文件使用这个路径，只读取了第一个。",
  },
  longPost: {
    en: `It is longer than a post can be (${limits.postCharacters} characters). Split it and import it again.`,
    zh: `超过了单篇文章的长度上限（${limits.postCharacters} 个字符），请拆分后重新导入。`,
  },
  unrendered: {
    en: "Its Markdown could not be rendered, because of a fault in Satchel.",
    zh: "由于 Satchel 的故障，无法渲染这篇文章的 Markdown。",
  },
  longRecord: { en: "It is too long to store.", zh: "内容过长，无法保存。" },
  longTitle: (rest: string) => ({
    en: `The title was too long. This was cut from its end: ${rest}`,
    zh: `标题过长，已删去结尾部分：${rest}`,
  }),
  longExcerpt: (rest: string) => ({
    en: `The excerpt was too long. This was cut from its end: ${rest}`,
    zh: `摘要过长，已删去结尾部分：${rest}`,
  }),
  droppedTags: (tags: string) => ({
    en: `These tags were too long or too many, and were left out: ${tags}`,
    zh: `以下标签过长或数量过多，没有导入：${tags}`,
  }),
  inTrash: {
    en: "You already have this post, in the trash. Restore it from there.",
    zh: "这篇文章已在回收站中，请从回收站恢复。",
  },
  otherDate: {
    en: "This post was imported before with another date. It was left as it is.",
    zh: "这篇文章以前导入过，但日期不同，已保持原样。",
  },
  changedSource: (slug: string) => ({
    en: `This post was imported before, and its source has changed since. Both are kept: the new one is “${slug}”. To have only the new one, undo the earlier import before you make this one.`,
    zh: `这篇文章以前导入过，之后来源有改动。两份都已保留：新的一份是“${slug}”。如果只想保留新的，请先撤销之前的导入，再导入这一次。`,
  }),
  slugHeld: (wanted: string, slug: string) => ({
    en: `You already have a different post at “${wanted}”. Both are kept: this one is “${slug}”.`,
    zh: `你已有另一篇文章使用“${wanted}”。两篇都已保留：这一篇是“${slug}”。`,
  }),
  slugRepeated: (wanted: string, slug: string) => ({
    en: `Another post has the slug “${wanted}”, so this one is “${slug}”.`,
    zh: `另一篇文章已使用“${wanted}”，因此这一篇改用“${slug}”。`,
  }),
  keptAddress: (name: string, reason: Text) => ({
    en: `${name} was not stored, and keeps its old address. ${reason.en}`,
    zh: `${name} 未能保存，仍使用原地址。${reason.zh}`,
  }),
  notInUpload: { en: "It is not in the upload.", zh: "上传的内容中没有这个文件。" },
  largeFile: {
    en: `It is larger than ${formatBytes(limits.mediaBytes)}.`,
    zh: `文件超过了 ${formatBytes(limits.mediaBytes)}。`,
  },
  notFetched: (reason: Text) => ({
    en: `It could not be downloaded: ${reason.en}.`,
    zh: `下载失败：${reason.zh}。`,
  }),
  remoteFiles: (count: number) => ({
    en: `Images and attachments on other sites keep their addresses (${count} in all). To copy them in, import with “Copy remote images” on.`,
    zh: `位于其他网站的图片和附件（共 ${count} 个）仍使用原地址。如需复制到本站，请在导入时勾选“复制远程图片”。`,
  }),
  commentWithoutPost: {
    en: "The post that this comment is on was not imported.",
    zh: "这条评论所属的文章没有导入。",
  },
  commentWithoutParent: {
    en: "The comment that this one answers was not imported, so it stands alone.",
    zh: "这条评论所回复的评论没有导入，因此单独显示。",
  },
  editedSince: {
    en: "It has been edited since the import, so it is kept.",
    zh: "导入之后有过编辑，因此保留。",
  },
  commentedSince: {
    en: "It has had comments since the import, so it is kept.",
    zh: "导入之后收到了新评论，因此保留。",
  },
  stillUsed: {
    en: "Something that stays uses this file, so it is kept.",
    zh: "仍有内容在使用这个文件，因此保留。",
  },
} satisfies Messages;
