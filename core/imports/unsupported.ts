import { SatchelError } from "../errors.ts";
import type { Text } from "../language.ts";
import { KiB } from "../units.ts";
import { candidateExports, fileAt } from "./blog/exports.ts";
import type { Source } from "./reader.ts";

interface Known {
  /** Matched against a file's path, a line end, and its first bytes, each as one character. */
  signs: RegExp;
  what: Text;
  instead: Text;
}

const viaWordPress = (name: string): Text => ({
  en: `Export it from ${name} as WordPress XML or as Markdown files, with a plugin, and import that. Its RSS feed, set to full text, works too.`,
  zh: `请在 ${name} 中用插件导出为 WordPress XML 或 Markdown 文件后再导入，也可以导入它的全文 RSS 订阅源。`,
});

/** The first that matches is named. */
const known: Known[] = [
  {
    signs: /%TYPECHO_BACKUP|typecho_(contents|comments)/,
    what: { en: "a Typecho database or backup", zh: "Typecho 的数据库或备份" },
    instead: viaWordPress("Typecho"),
  },
  {
    signs: /memos_(prod|dev)\.db|CREATE TABLE (IF NOT EXISTS )?["`]?memo(_relation|_organizer)?\b/,
    what: { en: "a Memos database", zh: "Memos 的数据库" },
    instead: {
      en: "Save your memos as Markdown files, with a tool that uses Memos’s API, and import that folder. Your RSS feed there has the public ones.",
      zh: "请借助 Memos 的 API 工具把内容保存为 Markdown 文件，再导入该文件夹。公开的内容也可以通过它的 RSS 订阅源导入。",
    },
  },
  {
    signs: /^.* [\da-f]{32}\.html\n|class="page (sans|serif|mono)"/,
    what: { en: "a Notion export in HTML", zh: "Notion 的 HTML 导出文件" },
    instead: {
      en: "Export it again from Notion with the format “Markdown & CSV”, and import that ZIP.",
      zh: "请在 Notion 中选择“Markdown & CSV”格式重新导出，再导入得到的 ZIP。",
    },
  },
  {
    signs:
      /(CREATE TABLE|INSERT INTO|Table structure for table) (IF NOT EXISTS )?`?\w*(wp_\w+|_commentmeta|_postmeta)|^.*\.wpress\n/,
    what: { en: "a backup of a WordPress database", zh: "WordPress 的数据库备份" },
    instead: {
      en: "In WordPress, choose Tools → Export → All content, and import that XML file.",
      zh: "请在 WordPress 中选择“工具 → 导出 → 所有内容”，再导入得到的 XML 文件。",
    },
  },
  {
    signs: /^.*\.(sql|sqlite3?|db)\n|\nSQLite format 3/,
    what: { en: "a database", zh: "数据库文件" },
    instead: {
      en: "Use the blog’s own export, Markdown files or its RSS feed with full text.",
      zh: "请改用博客自带的导出文件、Markdown 文件或全文 RSS 订阅源。",
    },
  },
  {
    signs: /<en-export|^.*\.(enex|notes)\n/,
    what: { en: "an Evernote export", zh: "印象笔记（Evernote）的导出文件" },
    instead: {
      en: "Turn it into Markdown files with Obsidian’s or Joplin’s importer, and import that folder.",
      zh: "请先用 Obsidian 或 Joplin 的导入功能转为 Markdown 文件，再导入该文件夹。",
    },
  },
  {
    signs: /^.*\.(7z|rar|tar|tgz|gz|bz2|xz|zst)\n/,
    what: { en: "an archive that is not a ZIP", zh: "非 ZIP 格式的压缩包" },
    instead: { en: "Unpack it, and import what it holds.", zh: "请先解压，再导入其中的内容。" },
  },
  {
    signs: /^.*\.(adoc|asciidoc|org|rst|textile|dj|qmd|typ)\n/,
    what: { en: "in a markup other than Markdown", zh: "非 Markdown 格式的文稿" },
    instead: {
      en: "Convert your posts to Markdown, with Pandoc for one, and import those.",
      zh: "请先用 Pandoc 等工具把文章转为 Markdown，再导入。",
    },
  },
  {
    signs: /^.*\.html?\n/,
    what: { en: "a web page", zh: "网页文件" },
    instead: {
      en: "Import the Markdown files that the site was built from, or its RSS feed with full text.",
      zh: "请导入用来生成该站点的 Markdown 文件，或它的全文 RSS 订阅源。",
    },
  },
];

const TELLING =
  /\.(sql|sqlite3?|db|dat|wpress|enex|notes|adoc|asciidoc|org|rst|textile|dj|qmd|typ|html?|7z|rar|tar|tgz|gz|bz2|xz|zst)$/i;
const FILES_READ = 10;

/** Names a source that no reader took, when it is one that people often have. */
export async function whyUnsupported(source: Source): Promise<SatchelError | undefined> {
  const starts: { path: string; text: string }[] = [];
  for (const path of candidateExports(source.files, TELLING).slice(0, FILES_READ)) {
    const bytes = await source.files.read(fileAt(source, path), { offset: 0, length: 256 * KiB });
    starts.push({ path, text: `${path.toLowerCase()}\n${new TextDecoder("latin1").decode(bytes)}` });
  }
  for (const { signs, what, instead } of known) {
    const { path } = starts.find(({ text }) => signs.test(text)) ?? {};
    if (!path) continue;
    return new SatchelError(400, "IMPORT_UNRECOGNISED", {
      en: `${path} is ${what.en}, which Satchel cannot import. ${instead.en}`,
      zh: `${path} 是${/^\w/.test(what.zh) ? " " : ""}${what.zh}，Satchel 无法导入。${instead.zh}`,
    });
  }
  return undefined;
}
