import { hiddenElements, ignoredElements, isAllowed, renamedElements } from "../../../markdown/allowed.ts";
import { isImage } from "../project/paths.ts";
import { isScripted } from "../project/project.ts";
import { byName, type Converted, isUrl, type PairedCall, textOf } from "./call.ts";
import { maskCode, replaceInProse } from "./code.ts";
import type { BodyContext } from "./context.ts";
import { emojiNamed } from "./extensions.ts";
import { dedented } from "./lenient/lines.ts";
import { messages } from "./messages.ts";
import { pairedShortcodes } from "./paired-shortcodes.ts";
import { parseArguments } from "./scan-tags.ts";
import { shortcodes } from "./shortcodes.ts";
import { bold, destination, fenceOnce, htmlComment, link, paragraphs } from "./write.ts";

export interface Component {
  name: string;
  /** By their names in lower case. A value that only running code would give is undefined. */
  properties: Map<string, unknown>;
  content: () => string;
  /** What it holds, when that is one string in braces. */
  code: string | undefined;
  isEmpty: boolean;
}

const unwrapped = ({ content }: PairedCall): Converted => content();

function linked({ named, content }: PairedCall): Converted {
  const target = named.to ?? named.href ?? named.url ?? named.link;
  const text = content() || named.title || named.text || named.label || named.name || target;
  if (!target) return text;
  const made = text?.includes("\n")
    ? paragraphs(link(named.title ?? target, target), text)
    : `[${text}](${destination(target)})`;
  return named.description ? { block: paragraphs(made, named.description) } : made;
}

function picture(call: PairedCall): Converted {
  const { named, content } = call;
  const light = named["sources.light"] ?? named.lightsrc ?? named.srclight ?? named.light;
  const shown = shortcodes.get("figure")?.({
    ...call,
    named: { ...named, src: named.src ?? named.img ?? named.image ?? light },
  });
  return content() ? { block: paragraphs(textOf(shown), content(), shown ? "" : named.caption) } : shown;
}

const titled = ({ named, content }: PairedCall): Converted => ({
  block: paragraphs(bold(named.label ?? named.title ?? named.name ?? named.value ?? ""), content()),
});

/** Components of Docusaurus, Starlight, Nextra, VitePress and the frameworks, where no shortcode has the name. */
const components = byName<(call: PairedCall) => Converted>([
  ["fragment tabs steps cardgrid cards codegroup filetree clientonly browseronly zoom", unwrapped],
  ["tabitem tab codegroupitem step", titled],
  ["link a nextlink routerlink nuxtlink linkbutton button", linked],
  [
    "linkcard",
    (call) =>
      call.named.title
        ? linked({ ...call, content: () => "", named: { description: call.content(), ...call.named } })
        : linked(call),
  ],
  ["image img picture nextimage themedimage idealimage figure", picture],
  ["badge", ({ named, content }) => `<mark>${named.text ?? content()}</mark>`],
  ["highlight mark", ({ content }) => `<mark>${content()}</mark>`],
  [
    "emoji twemoji",
    ({ named }) => named.symbol ?? emojiNamed((named.emoji ?? named.name ?? "").replaceAll("-", "_")),
  ],
  ["repocard", ({ named: { repo } }) => repo && link(repo, `https://github.com/${repo}`)],
  ["kbd", ({ content }) => `<kbd>${content()}</kbd>`],
  [
    "code codeblock",
    ({ named, code }) =>
      (named.code ?? code)
        ? { block: fenceOnce(named.code ?? code, named.lang ?? named.language, named.title) }
        : undefined,
  ],
  ["toc tocinline tableofcontents doccardlist spacer", () => ""],
]);

function namedOf(properties: Map<string, unknown>): PairedCall["named"] {
  const entries = [...properties].flatMap(([key, value]): [string, unknown][] =>
    typeof value === "object" && value
      ? Object.entries(value).map(([inner, item]) => [`${key}.${inner}`, item])
      : [[key, value]],
  );
  return Object.fromEntries(
    entries.filter((entry): entry is [string, string] => typeof entry[1] === "string"),
  );
}

/** Of a component that is not known, what it held and what it pointed to. */
function remains(call: PairedCall): Converted {
  const { named, content } = call;
  if (isImage(named.src?.split("?")[0] ?? "")) return picture(call);
  if (named.href || [named.url, named.link, named.src].some((each) => each && isUrl(each))) {
    return linked({ ...call, named: { ...named, href: named.href ?? named.url ?? named.link ?? named.src } });
  }
  const heading = named.title ?? named.label ?? named.summary;
  if (!content()) return undefined;
  return heading || named.caption
    ? { block: paragraphs(bold(heading ?? ""), content(), named.caption) }
    : content();
}

export function convertComponent(
  component: Component,
  context: BodyContext,
): { converted: Converted; isKnown: boolean } {
  const { properties, content, code, isEmpty } = component;
  const name = component.name.toLowerCase().replace(/^.*\.|-|(?:embed|player)$/g, "");
  const call: PairedCall = {
    ...context,
    words: [],
    named: namedOf(properties),
    rest: "",
    content,
    code: code ?? content(),
  };
  const converted =
    components.get(name)?.(call) ?? (isEmpty ? shortcodes : pairedShortcodes).get(name)?.(call);
  // A converter that found none of the properties that it knows gives nothing.
  const isKnown = converted !== undefined && (converted !== "" || components.has(name));
  return { converted: isKnown ? converted : remains(call), isKnown };
}

/** Comments are matched so that the tags in them are not. */
const TAG = /<!--(?:(?!<!--)[\s\S]){0,20000}?-->|<(\/?)([A-Za-z][\w-]{1,60})((?:\s[^<>]{0,2000}|\/)?)>/g;

const INDENTED_CONTENT =
  /^(<([A-Za-z][\w-]{1,60})(?:\s[^<>]{0,2000})?>\n)((?:(?:[ \t\0].*)?\n){1,500})(?=<\/\2>)/gm;

const isHtml = (name: string): boolean =>
  isAllowed(name) ||
  [renamedElements, hiddenElements, ignoredElements].some((known) => known.has(name)) ||
  /^(?:embed|iframe|object)$/.test(name);

/**
 * Tags that only Satchel would show, one at a time: elements such as `<lite-youtube>`, Vue's components, and
 * those that MDX 1 let reach across paragraphs, which no longer parse.
 */
export function convertCustomElements(markdown: string, context: BodyContext): string {
  const isVue = context.site.hasComponents;
  const closed = new Set(markdown.match(/(?<=<\/)[A-Za-z][\w-]{1,60}(?=>)/g));
  // In a sentence, `<router-view/>` is what the post is about.
  const hasCustom =
    [...closed].some((name) => name.includes("-")) ||
    (isScripted(context.site) && /^ {0,3}<[a-z]{1,30}-[\w-]{1,60} ?\/>$/m.test(maskCode(markdown)));
  if (!isVue && !context.isMdx && !hasCustom) return markdown;
  const isCustom = (name: string): boolean =>
    name.includes("-") || ((isVue || (context.isMdx && /^[A-Z]/.test(name))) && !isHtml(name.toLowerCase()));
  const [unwrapped, leftOut] = [new Set<string>(), new Set<string>()];
  // Without its element, what it held would be indented as code.
  const outdented = replaceInProse(markdown, INDENTED_CONTENT, ([, opening, name = "", inner = ""]) =>
    isCustom(name) ? `${opening}${dedented(inner.split("\n")).join("\n")}` : undefined,
  );
  const text = replaceInProse(outdented, TAG, ([, slash, name = "", attributes = ""]) => {
    const isEmpty = attributes.endsWith("/");
    if (!name || !isCustom(name) || !(closed.has(name) || isEmpty)) return undefined;
    if (slash) return "";
    const { named } = parseArguments(attributes.replace(/\/$/, "").replace(/=\{("[^"]*"|'[^']*')\}/g, "=$1"));
    const properties = new Map(Object.entries(named));
    const found = convertComponent(
      { name, properties, content: () => "", code: undefined, isEmpty: true },
      context,
    );
    const kept = textOf(found.converted) ?? bold(named.title ?? "");
    if (!found.isKnown) (isEmpty && !kept ? leftOut : unwrapped).add(name);
    return isEmpty && !kept && !found.isKnown ? htmlComment(`<${name}${attributes}>`) : kept;
  });
  if (leftOut.size > 0) context.links.warn(messages.componentsLeftOut([...leftOut]));
  if (unwrapped.size > 0) context.links.warn(messages.componentsUnwrapped([...unwrapped]));
  return text;
}

const SLOT =
  /^[ \t]{0,8}<template (?:#|v-slot:?)([^\s<>=]{0,200})[^<>\n]{0,200}>((?:(?!<template).){0,20000}?)<\/template>/gms;

/** What a component was given to show in a place of its own. Only a name that is no identifier is a label. */
export const openSlots = (markdown: string): string =>
  replaceInProse(
    markdown,
    SLOT,
    ([, name = "", content = ""]) =>
      `${paragraphs(/^[\w.[\]-]*$/.test(name) ? "" : bold(name), content.trim())}\n`,
  );

const LEADING_COMMENTS =
  /^([ \t>]{0,40}(?:[-*+] |\d{1,9}\. )?)((?:<!-- [<{](?:(?!-->)[^\n]){1,2000}--> ?){1,9})((?!<!--)\S.*)$/gm;

/** A line that starts with a comment is HTML, so one that stands for a component goes to its end. */
export const trailComments = (markdown: string): string =>
  replaceInProse(
    markdown,
    LEADING_COMMENTS,
    ([, start, comments = "", rest]) => `${start}${rest} ${comments.trimEnd()}`,
  );

/** Vue put the value of `{{ this }}` in its place. */
export function warnOfInterpolation(markdown: string, { links }: BodyContext): void {
  if (!markdown.includes("{{") || markdown.includes("v-pre")) return;
  const found = maskCode(markdown).match(/(?<!=)\{\{[^{}\n\0]{1,200}\}\}/g);
  if (found) links.warn(messages.unknownTags([...new Set(found)]));
}
