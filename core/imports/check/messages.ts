import type { Messages } from "../../language.ts";
import { because } from "../causes.ts";
import { listed } from "../listed.ts";

const quoted = (samples: readonly string[]): string[] =>
  samples.map((sample) => {
    const line = sample.replace(/\s+/g, " ").replace(/satchel-link:\d*:?/g, "…");
    return `“${line.length > 60 ? `${line.slice(0, 60)}…` : line}”`;
  });

export const messages = {
  lostWords: (phrases: readonly string[]) =>
    because("lostWords", {
      en: `These words of the source are not on the page: ${listed.en(quoted(phrases))}`,
      zh: `原文中的这些文字没有出现在页面上：${listed.zh(quoted(phrases))}`,
    }),
  visibleSyntax: (samples: readonly string[]) =>
    because("rawSyntax", {
      en: `Readers will see this markup as text: ${listed.en(quoted(samples))}`,
      zh: `以下标记会原样显示给读者：${listed.zh(quoted(samples))}`,
    }),
  swallowed: (lines: readonly string[]) =>
    because("rawSyntax", {
      en: `A block of code seems to hold text that is not code. Check its indent and its fences near: ${listed.en(quoted(lines))}`,
      zh: `有代码块似乎包含了不是代码的内容，请检查以下位置附近的缩进和 \`\`\` 标记：${listed.zh(quoted(lines))}`,
    }),
  refusedLinks: (addresses: readonly string[]) =>
    because("brokenLink", {
      en: `Links cannot lead to addresses of this kind, so readers see only their words: ${listed.en(quoted(addresses))}`,
      zh: `链接不能指向这类地址，读者只能看到链接的文字：${listed.zh(quoted(addresses))}`,
    }),
  failedFormulas: (formulas: readonly string[]) =>
    because("rawSyntax", {
      en: `These formulas cannot be typeset, and show as TeX: ${listed.en(quoted(formulas))}`,
      zh: `以下公式无法排版，将显示为 TeX 源码：${listed.zh(quoted(formulas))}`,
    }),
  emptyPictures: (count: number) =>
    because("missingFile", {
      en:
        count === 1
          ? "An image has no address to load from."
          : `${count} images have no address to load from.`,
      zh: `有 ${count} 张图片没有可加载的地址。`,
    }),
  shownAsWritten: because("rawSyntax", {
    en: "It is too long or too deeply nested to format, so readers will see its Markdown as written.",
    zh: "内容过长或嵌套过深，无法排版，读者将看到 Markdown 源码。",
  }),
} satisfies Messages;
