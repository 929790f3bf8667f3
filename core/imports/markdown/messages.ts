import type { Messages } from "../../language.ts";
import { because } from "../causes.ts";
import { listed } from "../listed.ts";

export const messages = {
  sectionIndex: because("notContent", {
    en: "A section index: it heads a list of posts and is not a post itself.",
    zh: "这是栏目索引页，只用于列出文章，本身不是文章。",
  }),
  sectionWithText: because("leftOut", {
    en: "A section index, whose own words stood over a list of posts. To keep them, copy them into a page.",
    zh: "这是栏目索引页，其中的文字原本显示在文章列表上方。如需保留，请复制到新页面。",
  }),
  redirectPage: because("notContent", {
    en: "A redirect or generated page, with no text of its own.",
    zh: "这是跳转页或自动生成的页面，没有正文。",
  }),
  emptyFile: because("notContent", { en: "The file is empty.", zh: "文件是空的。" }),
  tooComplex: because("unreadable", {
    en: "It is too deeply nested or too complex to read.",
    zh: "它的嵌套过深或结构过于复杂，无法读取。",
  }),
  tooLarge: (limit: string) =>
    because("tooLarge", {
      en: `A Markdown file can be ${limit} at most.`,
      zh: `单个 Markdown 文件不能超过 ${limit}。`,
    }),
  notContent: because("notContent", {
    en: "It belongs to the site's project, not to its posts and pages.",
    zh: "它属于站点工程，不是文章或页面。",
  }),
  supportFolder: because("notContent", {
    en: "Themes, settings, generated output and deleted notes are not imported, except files that a post uses.",
    zh: "主题、设置、生成的文件和已删除的笔记不会导入（文章用到的文件除外）。",
  }),
  unusedFile: because("notContent", { en: "No post uses this file.", zh: "没有文章用到这个文件。" }),
  innerZip: because("unsupported", {
    en: "A ZIP inside the upload is not opened. Unpack it and import it by itself.",
    zh: "上传内容中的 ZIP 不会被解开。请先解压，再单独导入。",
  }),
  oldExport: because("other", {
    en: "It looks like the export of an earlier blog, and was not read. If it has posts that the folder lacks, import it by itself.",
    zh: "它看起来是更早的博客的导出文件，未被读取。如果其中有文件夹里没有的文章，请单独导入。",
  }),
  redirectRules: because("oldAddresses", {
    en: "The redirects in this file were not imported. A post's earlier addresses come from “aliases” in its front matter.",
    zh: "此文件中的跳转规则未导入。文章更早的地址可以写在 front matter 的“aliases”中。",
  }),
  titledByName: (count: number, first: string) =>
    because("changed", {
      en: `${count === 1 ? `${first} has no title, and is` : `${count} posts, such as ${first}, have no title, and are`} titled by file name.`,
      zh: `${count === 1 ? first : `${first} 等 ${count} 篇文章`}没有标题，已用文件名作为标题。`,
    }),
  otherMarkup: because("unsupported", {
    en: "It is not written in Markdown. If it is a post, convert it, with Pandoc for one, and send the folder again.",
    zh: "它不是 Markdown 文件。如果是文章，请先用 Pandoc 等工具转换，再重新导入该文件夹。",
  }),
  pageInCode: because("leftOut", {
    en: "This page is made by code, which is not run. Copy its words into a new page.",
    zh: "这个页面由代码生成，导入时不会运行代码。请把其中的文字复制到新页面。",
  }),
  plainHtml: because("notContent", {
    en: "HTML with no front matter, which the site served as it was.",
    zh: "这是没有 front matter 的 HTML 文件，原站点只是原样提供它。",
  }),
  templateList: because("notContent", {
    en: "A list that a template filled in, such as an archive, with hardly any text of its own.",
    zh: "这是由模板生成的列表页（如归档），本身几乎没有正文。",
  }),
  unusedFields: (fields: readonly string[]) =>
    because("noPlace", {
      en: `Satchel has no place for this front matter, so it was left out (files in brackets): ${fields.join(", ")}.`,
      zh: `Satchel 没有与以下 front matter 对应的字段，因此未导入（括号内为文件数）：${fields.join("、")}。`,
    }),
  unpublishedNotes: (count: number) =>
    because("notPublic", {
      en: `${count === 1 ? "1 note shows" : `${count} notes show`} no sign of having been published and came in as ${count === 1 ? "a draft" : "drafts"}. “published: true” in the front matter publishes a note.`,
      zh: `有 ${count} 篇笔记没有发布过的迹象，已导入为草稿。在 front matter 中写上“published: true”即可直接发布。`,
    }),
  brokenFrontMatter: (line: string) =>
    because("notPublic", {
      en: `Its front matter could not be understood at “${listed.en([line])}”. It came in as a draft, with the front matter at the top of its text.`,
      zh: `无法理解 front matter 中的“${listed.zh([line])}”。已导入为草稿，front matter 保留在正文开头。`,
    }),
  draftUntilDated: because("notPublic", {
    en: "With no date to go by, it came in as a draft.",
    zh: "由于无法确定日期，已导入为草稿。",
  }),
  noDate: because("date", {
    en: "It has no date in its front matter, name or path, so it is dated at the import.",
    zh: "front matter、文件名和路径中都没有日期，已使用导入时间。",
  }),
  lockedByTag: because("notPublic", {
    en: "One of its tags asked for a password. Satchel has no passwords for posts, so it is not public.",
    zh: "它的某个标签原本设有密码。Satchel 不支持文章密码，因此未公开。",
  }),
  lockedBySettings: because("notPublic", {
    en: "The site's settings gave it a password. Satchel has no passwords for posts, so it is not public.",
    zh: "站点配置为它设置了密码。Satchel 不支持文章密码，因此未公开。",
  }),
  commentFiles: because("leftOut", {
    en: "It seems to hold readers' comments, as Staticman keeps them. They were not imported: only those of Disqus, Twikoo and Waline can be.",
    zh: "这里似乎是 Staticman 保存的读者评论，未导入。目前只能导入 Disqus、Twikoo 和 Waline 的评论。",
  }),
  describesList: because("notContent", {
    en: "It describes a tag, a category or an author, and is not a post.",
    zh: "这是标签、分类或作者的介绍，不是文章。",
  }),
  unknownAddresses: (count: number, guess: string | undefined) =>
    because("oldAddresses", {
      en: `The files do not say for sure where ${count === 1 ? "1 post was" : `${count} posts were`} on the old site${guess ? `, so addresses such as ${guess} were assumed` : ""}. To keep old links working, give their pattern in the preview, such as /blog/:slug.`,
      zh: `无法从文件中确定 ${count} 篇文章在旧站点上的地址${guess ? `，已按 ${guess} 这样的形式推测` : ""}。如需让旧链接继续可用，请在预览中填写地址格式，例如 /blog/:slug。`,
    }),
  undatedPages: (count: number) =>
    because("date", {
      en: `${count} files have no date, and came in as pages, not as posts.`,
      zh: `有 ${count} 个文件没有日期，已导入为页面而非文章。`,
    }),
  hiddenBySettings: because("notPublic", {
    en: "The site's settings kept it from readers, so it is not public.",
    zh: "站点配置将它排除在发布范围之外，因此未公开。",
  }),
  hiddenBySection: because("notPublic", {
    en: "An _index.md above it hides its section, or has front matter that could not be understood, so it is not public.",
    zh: "它所在栏目的 _index.md 隐藏了该栏目，或其 front matter 无法理解，因此未公开。",
  }),
  noText: (count: number, first: string) =>
    because("changed", {
      en: `${count === 1 ? `${first} has` : `${count} files, such as ${first}, have`} front matter but no text. Whatever the theme made of that is not here, so readers see only a title.`,
      zh: `${count === 1 ? first : `${first} 等 ${count} 个文件`}只有 front matter，没有正文。主题据此生成的内容不会导入，读者只能看到标题。`,
    }),
} satisfies Messages;
