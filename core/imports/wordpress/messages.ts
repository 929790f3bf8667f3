import type { Messages } from "../../language.ts";
import { limits } from "../../limits.ts";
import { formatBytes } from "../../units.ts";
import { because } from "../causes.ts";

export const messages = {
  hadPassword: because("notPublic", {
    en: "It had a password, so it came in as private.",
    zh: "它原本设有密码，已导入为私密文章。",
  }),
  coverMissing: because("missingFile", {
    en: "Its featured image is not in the export. Exporting “All content” includes it.",
    zh: "导出文件中没有它的特色图片。选择“所有内容”导出即可包含。",
  }),
  galleryIncomplete: because("missingFile", {
    en: "Images of a gallery are not in the export. Exporting “All content” includes them.",
    zh: "导出文件中缺少相册里的图片。选择“所有内容”导出即可包含。",
  }),
  layoutFlattened: because("changed", {
    en: "It was laid out with a page builder. Its words, pictures and links now follow each other in one column.",
    zh: "它原本用页面构建器排版，现在文字、图片和链接按顺序排成一栏。",
  }),
  modulesLeftOut: (names: string[]) =>
    because("leftOut", {
      en: `Of these modules of the page builder, only the text that they enclosed was kept: ${names.join(", ")}.`,
      zh: `页面构建器的这些模块只保留了其中的文字：${names.join("、")}。`,
    }),
  shortcodesKept: (names: string[]) =>
    because("rawSyntax", {
      en: `Shortcodes that could not be converted were kept as text: ${names.map((name) => `[${name}]`).join(", ")}.`,
      zh: `无法转换的短代码已保留为文字：${names.map((name) => `[${name}]`).join("、")}。`,
    }),
  dynamicBlocks: (names: string[]) =>
    because("leftOut", {
      en: `Blocks whose content is not in the export were left out: ${names.join(", ")}.`,
      zh: `以下区块的内容不在导出文件中，已略去：${names.join("、")}。`,
    }),
  ping: (type: string, from: string) =>
    because("notContent", {
      en: `A ${type} from ${from} was left out: pings are notices between sites, not comments.`,
      zh: `已略去来自 ${from} 的 ${type}：这是站点之间的引用通知，不是评论。`,
    }),
  notAComment: (type: string, from: string) =>
    because("notContent", {
      en: `An entry of type “${type}” from ${from} was left out: it is not a reader’s comment.`,
      zh: `已略去来自 ${from} 的“${type}”条目：它不是读者的评论。`,
    }),
  commentsCut: because("tooLarge", {
    en: `With its comments it is larger than ${formatBytes(limits.blogEntryBytes)}, so the last comments were left out.`,
    zh: `连同评论超过 ${formatBytes(limits.blogEntryBytes)}，最后的部分评论未导入。`,
  }),
  attachmentComments: (count: number) =>
    because("leftOut", {
      en: `Comments on this attachment’s own page were left out (${count}): files have no comments here.`,
      zh: `此附件页面上的 ${count} 条评论未导入：这里的文件没有评论功能。`,
    }),
  attachmentWithoutFile: because("missingFile", {
    en: "The export gives no address for this attachment.",
    zh: "导出文件中没有这个附件的地址。",
  }),
  attachmentsAbsent: (count: number) =>
    because("missingFile", {
      en: `Files of the media library are not in the upload (${count}). They come in only when remote images are copied, or from a ZIP that also holds wp-content/uploads.`,
      zh: `媒体库中有 ${count} 个文件不在上传内容里。只有选择复制外链图片，或把 wp-content/uploads 一并压缩上传，才能导入它们。`,
    }),
  customType: (type: string) =>
    because("leftOut", {
      en: `It is of the type “${type}”, which belongs to a plugin or theme. Only posts and pages are imported.`,
      zh: `它的类型是“${type}”，属于某个插件或主题。只导入文章和页面。`,
    }),
  settings: (type: string, count: number) =>
    because("notContent", {
      en: `Entries of the type “${type}” were left out (${count}): they are WordPress’s own records, not posts or pages.`,
      zh: `已略去 ${count} 个“${type}”条目：它们是 WordPress 自身的记录，不是文章或页面。`,
    }),
  customFields: (count: number) =>
    because("noPlace", {
      en: `Custom fields were not imported. Posts that had some: ${count}.`,
      zh: `自定义字段未导入，涉及 ${count} 篇文章。`,
    }),
  entitiesNotExpanded: because("rawSyntax", {
    en: "The file declares XML entities of its own. They were not expanded, and appear as &name; in the text.",
    zh: "文件声明了自定义 XML 实体。这些实体未被展开，在文中显示为 &name;。",
  }),
  hiddenBlocks: (draftTitle: string) =>
    because("hidden", {
      en: `It had blocks that WordPress hid from readers. They are not in the post, and are kept in the draft “${draftTitle}”.`,
      zh: `其中有 WordPress 对读者隐藏的区块，未放入文章，已另存为草稿“${draftTitle}”。`,
    }),
  menuItemsLeftOut: (count: number) =>
    because("noPlace", {
      en: `A blog here has one menu, with one level. Items of other menus and of submenus were left out (${count}).`,
      zh: `这里的博客只有一个单层菜单，已略去其他菜单和子菜单中的 ${count} 项。`,
    }),
} satisfies Messages;
