import { byName, type Converted, isUrl, type PairedCall } from "./call.ts";
import { note, pairedThemeTags } from "./theme-tags.ts";
import {
  bold,
  callout,
  destination,
  details,
  fence,
  fenceOnce,
  hiddenComment,
  link,
  paragraphs,
  quote,
} from "./write.ts";

type Convert = (call: PairedCall) => Converted;

/** Hexo's `[caption] [address] [link text]`. */
function credit(words: string[]): string {
  const at = words.findIndex(isUrl);
  const url = words[at];
  if (!url) return words.join(" ");
  return [words.slice(0, at).join(" "), link(words.slice(at + 1).join(" ") || url, url)]
    .filter(Boolean)
    .join(", ");
}

const codeBlock: Convert = ({ words, named, code }) => {
  const language = named.lang ?? named.language ?? words.find((word) => word.startsWith("lang:"))?.slice(5);
  const caption = named.title ?? credit(words.filter((word) => isUrl(word) || !/^[a-z_]+:/.test(word)));
  return { block: paragraphs(caption, fenceOnce(code, language)) };
};

/** NexT writes the kind of diagram in the tag: `{% mermaid graph TD %}`. */
const diagram: Convert = ({ site, rest, code }) => ({
  block: fence(site.kind === "hexo" && /^[a-z]/i.test(rest) ? `${rest}\n${code}` : code, "mermaid"),
});

const blockquote: Convert = ({ words, named, content }) => {
  const by = credit(
    [named.author, named.source, named.link, named.title, ...words].filter((word) => word !== undefined),
  );
  return { block: quote(paragraphs(content(), by && `— ${by}`)) };
};

const calloutOf =
  (kind: string): Convert =>
  ({ words, named, content }) => ({ block: callout(kind, named.title ?? words.join(" "), content()) });

const quoted: Convert = (call) =>
  (call.named.type ?? call.named.title) ? note({ ...call, words: [] }) : { block: quote(call.content()) };

const folded: Convert = ({ words, named, content }) => {
  // Docusaurus's `Details` holds its summary as HTML does.
  const [, inner = "", rest = content()] = /^\s*<summary>(.*?)<\/summary>\s*(.*)$/s.exec(content()) ?? [];
  return { block: details(named.summary ?? named.title ?? (inner || words.join(" ")), rest) };
};

const button: Convert = ({ named, content }) => {
  const target = named.href ?? named.link ?? named.url;
  return target ? `[${content()}](${destination(target)})` : content();
};

/** The common tags that wrap something and end with a closing tag. */
export const pairedShortcodes = byName<Convert>([
  ["highlight", ({ words, code }) => ({ block: fence(code, words[0]) })],
  ["codeblock code", codeBlock],
  ["mermaid", diagram],
  ["chart chartjs echarts", ({ code }) => ({ block: fence(code, "chart") })],
  ["plantuml", ({ code }) => ({ block: fence(code, "plantuml") })],
  ["graphviz markmap wavedrom score", ({ code }) => ({ block: fence(code) })],
  ["typeit", ({ named, code, content }) => ({ block: named.code ? fence(code, named.code) : content() })],
  ["katex math mathjax", ({ code }) => ({ block: `$$\n${code.replace(/^\$\$|\$\$$/g, "").trim()}\n$$` })],
  ["blockquote quote", blockquote],
  ["pullquote alert centerquote center-quote cq", quoted],
  ["note subnote notice admonition callout hint aside", note],
  ["tip", (call) => (call.site.kind === "hexo" ? note(call) : calloutOf("tip")(call))],
  ["info", calloutOf("info")],
  ["warning", calloutOf("warning")],
  ["details spoiler collapse expand", folded],
  [
    "tab",
    ({ words, named, content }) => ({
      block: paragraphs(bold(named.name ?? named.title ?? named.label ?? words.join(" ")), content()),
    }),
  ],
  [
    "lead center style align rawhtml gallery grouppicture gp gi tabpane columns gh-repo-card-container",
    ({ content, named }) => ({ block: paragraphs(content(), named.caption) }),
  ],
  ["badge", ({ content }) => `<mark>${content()}</mark>`],
  ["button", button],
  [
    "comment secret encrypt hugo-encrypt hugo-encryptor fixit-encryptor",
    (call) => hiddenComment(call.code, call),
  ],
  [
    "if",
    (call) =>
      call.rest === "false" && !/\{%-? ?els/.test(call.code) ? hiddenComment(call.code, call) : undefined,
  ],
  ...pairedThemeTags,
]);
