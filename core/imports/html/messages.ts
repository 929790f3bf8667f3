import type { Messages } from "../../language.ts";
import { because } from "../causes.ts";

export const messages = {
  flattened: because("changed", {
    en: "Its HTML was too deeply nested or too large to convert, so only its text, links and images were kept.",
    zh: "HTML 嵌套过深或过大，无法完整转换，只保留了文字、链接和图片。",
  }),
  leftOut: (tags: string[]) =>
    because("leftOut", {
      en: `HTML that cannot run here was left out: ${tags.map((tag) => `<${tag}>`).join(", ")}.`,
      zh: `已略去无法在此运行的 HTML：${tags.map((tag) => `<${tag}>`).join("、")}。`,
    }),
  drawingHidden: because("leftOut", {
    en: "An inline SVG drawing was kept in its text, but is not shown. Upload it as a file to show it.",
    zh: "内嵌的 SVG 图形已保留在原文中，但不会显示。如需显示，请作为文件上传。",
  }),
  hiddenNotes: because("hidden", {
    en: "HTML comments, which readers never saw, were left out.",
    zh: "已略去读者看不到的 HTML 注释。",
  }),
} satisfies Messages;
