import { type Call, type Converted, isUrl, type PairedCall } from "./call.ts";
import { bold, callout, details, image, isCalloutKind, link, paragraphs } from "./write.ts";

/** The tags of Hexo's Butterfly, NexT, Fluid and Volantis themes, which mix styles and icons in with their words. */

const COLOUR =
  /^(?:default|primary|secondary|success|info|warning|danger|light|dark|blue|pink|red|purple|orange|green|yellow|cyan|gr[ae]y|#[\da-f]{3,8}|#[\dA-F]{3,8})$/;
const STYLE =
  /^(?:simple|modern|flat|disabled|no-icon|open|true|false|fa[bsrl]?|fa-[\w-]+|icon-[\w-]+|anzhiyu[\w-]*)$/;

const isLook = (text: string): boolean =>
  text
    .trim()
    .split(/\s+/)
    .every((word) => COLOUR.test(word) || STYLE.test(word));

/** The words after the leading colours and icons, less any style at their end. */
function titleIn(words: string[]): string {
  const first = words.findIndex((word) => !isLook(word));
  return first < 0 ? "" : words.slice(first, words.findLastIndex((word) => !STYLE.test(word)) + 1).join(" ");
}

const commaParts = (rest: string): string[] =>
  rest.split(",").map((part) => part.trim().replace(/^(["'])(.*)\1$/, "$2"));

/** `{% note warning simple %}`, `{% note red 'fas fa-mug' %}`, and Hugo's `{{< notice tip "Title" >}}`. */
export function note({ words, named, content }: PairedCall): Converted {
  const [first = ""] = words;
  const hasKind = isCalloutKind(first);
  const title = named.title ?? named.header ?? titleIn(words.slice(hasKind ? 1 : 0));
  return { block: callout(named.type ?? named.variant ?? (hasKind ? first : "note"), title, content()) };
}

/** Each `<!-- tab Name@icon -->` becomes a line in bold over what it held. */
function sections({ rest, content }: PairedCall, marker: string): Converted {
  const [name = ""] = commaParts(rest);
  let count = 0;
  const text = content().replace(
    new RegExp(`[ \\t]*<!-- ?(end)?${marker}\\b([^\\n]{0,500}?)-->\\n?`, "g"),
    (_all, end, title) => {
      if (end) return "\n";
      count++;
      return `\n${bold(title.split("@")[0].trim() || `${name} ${count}`)}\n\n`;
    },
  );
  return {
    block: paragraphs(
      marker === "timeline" ? bold(name) : "",
      text.replace(/\n{3,}(?=\*\*)/g, "\n\n").trim(),
    ),
  };
}

function fold({ rest, content }: PairedCall): Converted {
  // Fluid writes `info @Title`, Volantis `blue open, Title`, and Butterfly `Title, colour`.
  const title =
    /^\w* ?@(.*)$/s.exec(rest)?.[1] ??
    commaParts(rest)
      .filter((part) => !isLook(part))
      .join(", ");
  return { block: details(title, content()) };
}

/** Butterfly's list of friends, in YAML. */
function friends({ code }: PairedCall): Converted {
  const lines = code.split(/^(?=\s*- )/m).map((entry) => {
    const field = (key: string): string =>
      new RegExp(`\\b${key}: *["']?(.*?)["']? *$`, "m").exec(entry)?.[1] ?? "";
    if (!field("link")) return `\n${paragraphs(bold(field("class_name")), field("class_desc"))}\n`;
    return `- ${link(field("name"), field("link"))} ${field("descr")}`.trimEnd();
  });
  return { block: lines.join("\n").trim() };
}

function linkGrid({ code }: PairedCall): Converted {
  const rows = code.split("\n").map((line) => line.split("|").map((cell) => cell.trim()));
  const items = rows.filter(([title = "", url]) => url && !title.startsWith("%"));
  return {
    block: items
      .map(([title = "", url = "", about = ""]) => `- ${link(title, url)} ${about}`.trimEnd())
      .join("\n"),
  };
}

function label({ rest, words }: Call): Converted {
  const text =
    /^\w* ?@(.*)$/s.exec(rest)?.[1] ??
    (COLOUR.test(words.at(-1) ?? "") && words.length > 1 ? words.slice(0, -1) : words).join(" ");
  return `<mark>${text.trim()}</mark>`;
}

/** `url, text, icon` in most themes; the address can stand anywhere. */
export function commaLink({ rest }: Call): Converted {
  const parts = commaParts(rest);
  const url = parts.find((part) => isUrl(part) || /^[/#]/.test(part));
  const [text] = parts.filter((part) => part && part !== url && !isLook(part) && !isUrl(part));
  return url && link(text ?? url, url);
}

const styledText = ({ rest }: Call): Converted => rest.replace(/^[\w #-]{1,40}(?:,|::) ?/, "");

const tick = ({ rest }: Call): Converted => {
  const [, look = "", text = rest] = /^([a-z ]{1,40}), ?(.*)$/s.exec(rest) ?? [];
  return `- [${look.includes("checked") ? "x" : " "}] ${text}`;
};

const wrapped =
  (name: string) =>
  ({ rest }: Call): Converted =>
    `<${name}>${rest}</${name}>`;

export const themeTags: [names: string, convert: (call: Call) => Converted][] = [
  ["label", label],
  ["btn button cell", commaLink],
  ["inlineimg inlineimage", ({ words: [source] }) => source && image("", source.replace(/,$/, ""))],
  ["psw", ({ rest }) => rest],
  [
    "site",
    ({ rest }) => {
      const [title = "", ...parts] = commaParts(rest);
      const part = (key: string): string =>
        parts.find((each) => each.startsWith(`${key}=`))?.slice(key.length + 1) ?? "";
      return part("url") ? `- ${link(title, part("url"))} ${part("description")}`.trimEnd() : undefined;
    },
  ],
  ["hideinline", ({ rest }) => commaParts(rest)[0]],
  [
    "gallerygroup",
    ({ words: [name = "", about, url] }) => url && { block: paragraphs(link(name, url), about) },
  ],
  ["pdf", ({ words: [url] }) => url && link(url.split("/").at(-1) ?? url, url)],
  [
    "note",
    ({ rest }) =>
      /,|::/.test(rest)
        ? { block: callout("note", "", rest.replace(/^[\w -]{1,40}(?:,|::) ?/, "")) }
        : undefined,
  ],
  ["p span", styledText],
  ["checkbox radio", tick],
  ["cb", ({ rest }) => `- [${commaParts(rest)[1] === "true" ? "x" : " "}] ${commaParts(rest)[0]}`],
  ["kbd", wrapped("kbd")],
  ["u wavy", wrapped("u")],
  ["emp", wrapped("em")],
  ["del", wrapped("del")],
];

export const pairedThemeTags: [names: string, convert: (call: PairedCall) => Converted][] = [
  ["tabs subtabs subsubtabs", (call) => sections(call, "tab")],
  ["timeline", (call) => sections(call, "timeline")],
  ["folding fold hidetoggle hideblock", fold],
  ["btns sitegroup videos", ({ content }) => ({ block: content() })],
  ["poem", ({ rest, content }) => ({ block: paragraphs(bold(commaParts(rest).join(" · ")), content()) })],
  ["flink", friends],
  ["linkgrid lg", linkGrid],
];
