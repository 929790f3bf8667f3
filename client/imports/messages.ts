import type { ImportOptions, ImportStage, OfferedSetting } from "#core/api/imports.ts";
import type { Seriousness } from "#core/imports/causes.ts";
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
  waiting: { en: "Waiting to start", zh: "等待开始" },
  mayLeave: { en: "You can leave this page. The work goes on.", zh: "可以离开本页，任务会继续进行。" },
  fetchMediaHint: (count: string): Text => ({
    en: `Images and attachments on other sites: ${count}. Copy them here, so that they outlast those sites. One that cannot be downloaded keeps its address.`,
    zh: `有 ${count} 个图片或附件位于其他网站。复制到本站后，即使原网站关闭也不受影响；下载失败的仍使用原地址。`,
  }),
  start: { en: "Start import", zh: "开始导入" },
  previewExpired: {
    en: "The file is no longer kept on the site. Choose it again to import it.",
    zh: "站点已不再保留这个文件，如需导入请重新选择。",
  },
  another: { en: "Import something else", zh: "导入其他内容" },
  seePosts: { en: "See your posts", zh: "查看文章" },
  willAdd: (what: Text): Text => ({ en: `This will add ${what.en}.`, zh: `将新增 ${what.zh}。` }),
  added: (what: Text): Text => ({ en: `Imported ${what.en}.`, zh: `已导入 ${what.zh}。` }),
  removed: (what: Text): Text => ({ en: `Removed ${what.en}.`, zh: `已移除 ${what.zh}。` }),
  unchanged: (count: string): Text => ({
    en: `Posts you already have, left as they are: ${count}.`,
    zh: `已有的 ${count} 篇文章保持不变。`,
  }),
  skipped: { en: "Not imported. ", zh: "未导入。" },
  takeSettings: { en: "Use the old blog’s settings", zh: "沿用原博客的设置" },
  takeSettingsHint: { en: "They fill only what you have not set.", zh: "只填入你尚未设置的项。" },
  yoursStays: { en: "(yours stays)", zh: "（保留你的设置）" },
  settingsTaken: { en: "Settings taken from the old blog:", zh: "已沿用原博客的设置：" },
  addressesAndEncoding: { en: "Old addresses and text encoding", zh: "旧地址和文字编码" },
  addressPattern: { en: "Pattern of the old addresses", zh: "旧地址的格式" },
  addressPatternHint: {
    en: "Where each post was on the old site, so that links to it redirect. Use :slug, :year, :month, :day, :category, :path or any front matter field.",
    zh: "文章在原站点上的地址，用于让旧链接自动跳转。可使用 :slug、:year、:month、:day、:category、:path 或任意 front matter 字段。",
  },
  previewAgain: { en: "Preview again", zh: "重新预览" },
  encoding: { en: "Text encoding", zh: "文字编码" },
  encodingHint: {
    en: "Choose one if titles or file names look garbled. Files in Unicode are not affected.",
    zh: "标题或文件名出现乱码时，请手动选择。Unicode 文件不受影响。",
  },
  detectEncoding: { en: "Detect it", zh: "自动识别" },
  remoteImages: { en: "Images on other sites", zh: "外链图片" },
  remoteImagesIntro: {
    en: "Copy the images and covers that your posts show from other sites into your library, so that they outlast those sites. You can undo it.",
    zh: "把文章中来自其他网站的图片和封面复制到媒体库，即使原网站关闭也不受影响。可以撤销。",
  },
  showMore: { en: "Show more", zh: "显示更多" },
  onlyCounted: (count: string): Text => ({
    en: `${count} more are counted, but not listed.`,
    zh: `另有 ${count} 项只计数，未列出。`,
  }),
  undo: { en: "Undo import", zh: "撤销导入" },
  undoTitle: { en: "Undo this import?", zh: "撤销这次导入？" },
  undoBody: {
    en: "What it added is removed for good. Posts that have been edited or commented on since are kept, with the files they use.",
    zh: "这次导入新增的内容将被永久移除。之后编辑过或收到评论的文章，以及它们使用的文件，都会保留。",
  },
  wasUndone: { en: "This import has been undone.", zh: "这次导入已撤销。" },
  past: { en: "Past imports", zh: "导入记录" },
  nonePast: { en: "You have not imported anything yet.", zh: "还没有导入过任何内容。" },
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

export const stages: Record<ImportStage, Text> = {
  opening: { en: "Opening", zh: "正在打开" },
  verifying: { en: "Verifying the archive", zh: "正在校验归档" },
  reading: { en: "Reading posts", zh: "正在读取文章" },
  media: { en: "Going through files", zh: "正在处理文件" },
  writing: { en: "Going through posts and comments", zh: "正在处理文章和评论" },
  removing: { en: "Undoing", zh: "正在撤销" },
};

export const seriousnessNames: Record<Seriousness, Text> = {
  lost: { en: "Missing", zh: "缺失" },
  check: { en: "Check", zh: "需检查" },
  note: { en: "Note", zh: "提示" },
};

export const settingNames: Record<OfferedSetting["field"], Text> = {
  title: { en: "Title", zh: "名称" },
  description: { en: "Description", zh: "简介" },
  language: { en: "Language", zh: "语言" },
  timeZone: { en: "Time zone", zh: "时区" },
  navigation: { en: "Menu", zh: "菜单" },
};

export const encodingNames: Record<NonNullable<ImportOptions["encoding"]>, Text> = {
  gb18030: { en: "Simplified Chinese (GBK)", zh: "简体中文（GBK）" },
  big5: { en: "Traditional Chinese (Big5)", zh: "繁体中文（Big5）" },
  shift_jis: { en: "Japanese (Shift_JIS)", zh: "日文（Shift_JIS）" },
  "euc-jp": { en: "Japanese (EUC-JP)", zh: "日文（EUC-JP）" },
  "euc-kr": { en: "Korean (EUC-KR)", zh: "韩文（EUC-KR）" },
  "windows-1252": { en: "Western European (Windows-1252)", zh: "西欧（Windows-1252）" },
  "windows-1250": { en: "Central European (Windows-1250)", zh: "中欧（Windows-1250）" },
  "windows-1251": { en: "Cyrillic (Windows-1251)", zh: "西里尔文（Windows-1251）" },
  "koi8-r": { en: "Cyrillic (KOI8-R)", zh: "西里尔文（KOI8-R）" },
};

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
