import type { Messages, Text } from "#core/language.ts";

export const messages = {
  title: { en: "Import", zh: "导入" },
  intro: {
    en: "Move in from WordPress, Ghost, Medium, Substack, Blogger or any folder of Markdown, or restore a Satchel archive.",
    zh: "从 WordPress、Ghost、Medium、Substack、Blogger 或任意 Markdown 文件夹搬家，也可以恢复 Satchel 归档。",
  },
  dropHere: { en: "Drop a file, a ZIP or a folder here", zh: "把文件、ZIP 或文件夹拖到这里" },
  seeFirst: {
    en: "You see a preview first. Nothing is added until you say so.",
    zh: "你会先看到预览，确认之后才会导入。",
  },
  chooseFile: { en: "Choose a file", zh: "选择文件" },
  chooseFolder: { en: "Choose a folder", zh: "选择文件夹" },
  nothingChosen: { en: "That is empty: there is nothing to import.", zh: "所选内容为空，没有可导入的东西。" },
  unreadable: {
    en: "The browser could not read what you chose. It may have moved or changed: choose it again.",
    zh: "浏览器无法读取所选内容，它可能已被移动或修改，请重新选择。",
  },
  whatToSend: { en: "What to send", zh: "该上传什么" },
  useZone: (zone: string): Text => ({ en: `Use ${zone}`, zh: `改用 ${zone}` }),
  changeZone: { en: "Change time zone", zh: "更改时区" },
  packing: { en: "Packing the folder", zh: "正在打包文件夹" },
  sending: { en: "Sending", zh: "正在上传" },
  sentOf: (sent: string, total: string): Text => ({ en: `${sent} of ${total}`, zh: `${sent} / ${total}` }),
  willAdd: (what: Text): Text => ({ en: `This will add ${what.en}.`, zh: `将新增 ${what.zh}。` }),
  added: (what: Text): Text => ({ en: `Imported ${what.en}.`, zh: `已导入 ${what.zh}。` }),
  removed: (what: Text): Text => ({ en: `Removed ${what.en}.`, zh: `已移除 ${what.zh}。` }),
  remoteImages: { en: "Images on other sites", zh: "外链图片" },
  remoteImagesIntro: {
    en: "Copy the images and covers that your posts show from other sites into your library, so that they outlast those sites. You can undo it.",
    zh: "把文章中来自其他网站的图片和封面复制到媒体库，即使原网站关闭也不受影响。可以撤销。",
  },
  past: { en: "Past imports", zh: "导入记录" },
  nonePast: { en: "You have not imported anything yet.", zh: "还没有导入过任何内容。" },
  replaced: (titles: string[]): Text =>
    titles.length === 0
      ? { en: "Nothing was changed.", zh: "没有任何改动。" }
      : {
          en: `Made to match the archive: ${titles.join(", ")}.`,
          zh: `已按归档替换：${titles.join("、")}。`,
        },
} satisfies Messages;

export const states = {
  preview: { en: "Preview", zh: "预览" },
  running: { en: "In progress", zh: "进行中" },
  import: { en: "Imported", zh: "已导入" },
  undo: { en: "Undo finished", zh: "撤销完成" },
  undone: { en: "Undone", zh: "已撤销" },
  cancelled: { en: "Cancelled", zh: "已取消" },
  failed: { en: "Failed", zh: "失败" },
} satisfies Messages;

const named = (name: string): Text => ({ en: name, zh: name });

export const sourceHints: { name: Text; how: Text }[] = [
  {
    name: named("Markdown"),
    how: {
      en: "The folder of a Jekyll, Hugo, Hexo, Zola, Astro, Docusaurus, VitePress, Eleventy or Next.js site, an Obsidian vault, Typora's files, Notion's export, or one file.",
      zh: "Jekyll、Hugo、Hexo、Zola、Astro、Docusaurus、VitePress、Eleventy 或 Next.js 站点的文件夹，Obsidian 仓库，Typora 的文件，Notion 的导出文件，或单个文件。",
    },
  },
  {
    name: named("WordPress"),
    how: {
      en: "The XML file from Tools → Export → All content, alone or zipped with wp-content/uploads.",
      zh: "在“工具 → 导出 → 所有内容”得到的 XML 文件，可以与 wp-content/uploads 一起打包。",
    },
  },
  {
    name: named("Ghost"),
    how: {
      en: "The JSON file from Settings → Import/Export, alone or zipped with the content folder.",
      zh: "在“Settings → Import/Export”得到的 JSON 文件，可以与 content 文件夹一起打包。",
    },
  },
  {
    name: { en: "Medium, Substack, Blogger", zh: "Medium、Substack、Blogger" },
    how: {
      en: "The ZIP of its export, as you downloaded it. Blogger's comes from Google Takeout; its older XML backup works too.",
      zh: "导出得到的 ZIP，无需解压。Blogger 请通过 Google Takeout 导出，旧版的 XML 备份也可以。",
    },
  },
  {
    name: { en: "Any other blog", zh: "其他博客" },
    how: {
      en: "Its RSS or Atom feed with full text, saved as a file.",
      zh: "把它的全文 RSS 或 Atom 订阅源保存为文件。",
    },
  },
  {
    name: { en: "Comments", zh: "评论" },
    how: {
      en: "The export of Disqus, Twikoo or Waline, after the posts or inside their folder.",
      zh: "Disqus、Twikoo 或 Waline 的导出文件，可在导入文章之后上传，也可放在文章的文件夹里。",
    },
  },
  {
    name: { en: "Satchel archive", zh: "Satchel 归档" },
    how: {
      en: "The ZIP from Data export, on this site or another.",
      zh: "本站或其他站点“数据导出”得到的 ZIP。",
    },
  },
];
