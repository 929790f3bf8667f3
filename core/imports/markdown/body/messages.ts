import type { Messages } from "../../../language.ts";
import { because } from "../../causes.ts";
import { listed } from "../../listed.ts";

export const messages = {
  unknownTags: (names: readonly string[]) =>
    because("rawSyntax", {
      en: `These shortcodes or template tags have no Markdown form and stay as text: ${listed.en(names)}`,
      zh: `以下短代码或模板标签无法转为 Markdown，已按原文保留：${listed.zh(names)}`,
    }),
  embeddedNotes: (names: readonly string[]) =>
    because("changed", {
      en: `Embedded notes became links: ${listed.en(names)}`,
      zh: `嵌入的笔记已改为链接：${listed.zh(names)}`,
    }),
  queriesAsCode: (names: readonly string[]) =>
    because("changed", {
      en: `Blocks that a plugin ran or drew are shown as code: ${listed.en(names)}`,
      zh: `原本由插件运行或绘制的内容将显示为代码：${listed.zh(names)}`,
    }),
  hiddenCommentsDropped: because("hidden", {
    en: "Its hidden comments were left out, because anyone can download a public post's Markdown.",
    zh: "已略去其中的隐藏注释，因为任何人都能下载公开文章的 Markdown。",
  }),
  hiddenCommentsKept: because("hidden", {
    en: "Its hidden comments became HTML comments. Remove them before publishing: anyone can download a public post's Markdown.",
    zh: "其中的隐藏注释已改为 HTML 注释。发布前请删除：任何人都能下载公开文章的 Markdown。",
  }),
  scriptsNotRun: because("changed", {
    en: "Its scripts and style sheets are kept in the Markdown, but Satchel does not run them.",
    zh: "其中的脚本和样式表保留在 Markdown 里，但 Satchel 不会运行它们。",
  }),
  controlsNotShown: because("changed", {
    en: "Its form fields and canvases are kept in the Markdown, but readers will not see them.",
    zh: "其中的表单控件和画布保留在 Markdown 里，但读者看不到它们。",
  }),
  componentsLeftOut: (names: readonly string[]) =>
    because("leftOut", {
      en: `These components or expressions need their code to run, so readers see nothing of them. They are comments in the Markdown: ${listed.en(names)}`,
      zh: `以下组件或表达式需要运行代码，读者将看不到它们，已作为注释保留在 Markdown 中：${listed.zh(names)}`,
    }),
  componentsUnwrapped: (names: readonly string[]) =>
    because("changed", {
      en: `Of these components, only their text, link or picture is kept: ${listed.en(names)}`,
      zh: `以下组件只保留了其中的文字、链接或图片：${listed.zh(names)}`,
    }),
  drawingsAsImages: because("changed", {
    en: "Its SVG drawings became images, without the theme's styles. Check that they show.",
    zh: "其中的 SVG 图形已转为图片，不再带有主题样式，请检查能否正常显示。",
  }),
} satisfies Messages;
