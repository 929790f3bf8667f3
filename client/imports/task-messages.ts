import type { ImportOptions, ImportStage, OfferedSetting } from "#core/api/imports.ts";
import type { Seriousness } from "#core/imports/causes.ts";
import type { Messages, Text } from "#core/language.ts";

/** The words of a preview and a report, which are fetched only when one is shown. */
export const messages = {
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
