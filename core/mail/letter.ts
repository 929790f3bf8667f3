import { compile, type FormatCallback } from "html-to-text";
import { type Language, languageTags } from "../language.ts";
import { element, escaped, type Node, toHtml, toText } from "../markdown/tree.ts";
import type { Letter } from "./mime.ts";
import { styles } from "./styles.ts";

export const paragraph = (...children: Node[]): Node => element("p", {}, children);

export const aside = (...children: Node[]): Node => element("p", { style: styles.aside }, children);

export const link = (label: string, href: string, style = styles.link): Node =>
  element("a", { href, style }, [label]);

export const button = (label: string, href: string): Node =>
  element("p", { style: "margin:24px 0" }, [link(label, href, styles.button)]);

/** Someone else's words, as text with its line breaks. */
export const quotation = (text: string): Node =>
  element(
    "blockquote",
    { style: styles.quote },
    text.split("\n").flatMap((line, place) => (place > 0 ? [element("br"), line] : [line])),
  );

/** Why they get this mail, and the link that stops it. */
export const footer = (reason: string, label: string, url: string): Node =>
  element("p", { style: styles.footer }, [reason, " ", link(label, url, styles.quietLink)]);

const script =
  (mark: string): FormatCallback =>
  (node, walk, builder) => {
    const written = toText(node.children.map((child) => child.data ?? "xx"));
    const [before, after] = /^\[/.test(written)
      ? ["", ""]
      : written.length > 1
        ? [`${mark}(`, ")"]
        : [mark, ""];
    builder.addInline(before);
    walk(node.children, builder);
    builder.addInline(after);
  };

/** Inside a link, the link's own address follows. */
const picture: FormatCallback = ({ attribs, parent }, _walk, builder) => {
  builder.addInline(`[${attribs.alt || "🖼"}]${parent?.name === "a" ? "" : ` <${attribs.src}>`}`);
};

/** The address alone on its line, where it is easy to copy and no mail program takes a bracket for part of it. */
const action: FormatCallback = ({ attribs, children }, walk, builder) => {
  walk(children, builder);
  builder.addLineBreak();
  builder.addInline(attribs.href);
};

const placeholder: FormatCallback = (node, walk, builder, options) => {
  builder.openBlock({ leadingLineBreaks: 2 });
  action(node, walk, builder, options);
  builder.closeBlock({ trailingLineBreaks: 2 });
};

let convert: ((html: string) => string) | undefined;

function plainText(html: string): string {
  convert ??= compile({
    wordwrap: false,
    formatters: { action, picture, placeholder, sup: script("^"), sub: script("_") },
    selectors: [
      { selector: "a", options: { hideLinkHrefIfSameAsText: true, linkBrackets: ["<", ">"] } },
      { selector: `a[style="${styles.button}"]`, format: "action" },
      { selector: `a[style="${styles.placeholder}"]`, format: "placeholder" },
      { selector: "img", format: "picture" },
      { selector: "table", format: "dataTable", options: { uppercaseHeaderCells: false } },
      { selector: 'span[style^="display:block"]', format: "paragraph" },
      { selector: "sup", format: "sup" },
      { selector: "sub", format: "sub" },
      ...[1, 2, 3, 4, 5, 6].map((level) => ({ selector: `h${level}`, options: { uppercase: false } })),
    ],
  });
  return `${convert(html).trim()}\n`;
}

/** A mail's HTML, and the same as plain text. */
export function letter(subject: string, language: Language, content: Node[]): Letter {
  const body = toHtml(content);
  const html = [
    `<!doctype html><html lang="${languageTags[language]}"><head><meta charset="utf-8">`,
    `<meta name="viewport" content="width=device-width"><title>${escaped(subject)}</title></head>`,
    // Outlook ignores `max-width`, and alone reads the table in these comments.
    `<body style="margin:0;background:#fff"><!--[if mso]><table align="center" width="600"><tr><td><![endif]-->`,
    `<div style="${styles.page}">${body}</div><!--[if mso]></td></tr></table><![endif]--></body></html>\n`,
  ].join("");
  return { subject, html, text: plainText(body) };
}
