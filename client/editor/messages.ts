import type { Messages } from "#core/language.ts";

export const messages = {
  formatting: { en: "Formatting", zh: "格式" },
  bold: { en: "Bold", zh: "加粗" },
  italic: { en: "Italic", zh: "斜体" },
  heading: { en: "Heading", zh: "小标题" },
  list: { en: "List", zh: "列表" },
  orderedList: { en: "Ordered list", zh: "有序列表" },
  link: { en: "Link", zh: "链接" },
  upload: { en: "Upload", zh: "上传" },
  code: { en: "Code", zh: "代码" },
  preview: { en: "Preview", zh: "预览" },
} satisfies Messages;
