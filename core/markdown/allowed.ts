import { safeAddress } from "./safe-address.ts";
import { srcsetSpans } from "./scan-html.ts";
import { type Attributes, names } from "./tree.ts";

const cell = "align colspan rowspan";

/** The HTML that an author may write, with each element's attributes. */
const htmlElements: Record<string, string> = {
  a: "href name",
  audio: "src loop",
  col: "span",
  colgroup: "span",
  details: "open",
  div: "align",
  img: "src srcset sizes alt width height align",
  li: "value",
  ol: "start reversed type",
  p: "align",
  progress: "value max",
  source: "src srcset sizes type media",
  td: cell,
  th: `${cell} scope`,
  time: "datetime",
  track: "src kind srclang label",
  video: "src poster width height loop muted",
};

const plainElements = names(`
  abbr b bdi bdo blockquote br caption cite code dd del dfn dl dt em figcaption figure h1 h2 h3 h4 h5 h6 hr i ins
  kbd mark picture pre q rp rt ruby s samp small span strong sub summary sup table tbody tfoot thead tr u ul var wbr`);

export const mathElements = names(`
  annotation math menclose merror mfrac mi mmultiscripts mn mo mover mpadded mphantom mprescripts mroot mrow ms
  mspace msqrt mstyle msub msubsup msup mtable mtd mtext mtr munder munderover none semantics`);

const mathAttributes = names(`
  accent accentunder columnalign columnspan depth display displaystyle encoding fence form height largeop
  linethickness lspace mathbackground mathcolor mathsize mathvariant maxsize minsize movablelimits notation
  rowspan rspace scriptlevel separator stretchy symmetric voffset width`);

const sections = names(
  "address article aside center fieldset footer form header hgroup main nav search section",
);

/** Elements that mean something on the page they came from, and the nearest thing in a post. */
export const renamedElements: ReadonlyMap<string, string> = new Map([
  ...Array.from(sections, (name) => [name, "div"] as const),
  ["acronym", "abbr"],
  ["menu", "ul"],
  ["strike", "s"],
  ["tt", "code"],
]);

/** Elements that are left out with all they hold, which is not prose. */
export const hiddenElements = names("head noembed noframes script style svg template title");

/** The rest of HTML: the tag is left out and what it holds stays. */
export const ignoredElements = names(`
  applet area base basefont big blink body button canvas data datalist dialog font frame frameset html input
  isindex label legend link map marquee meta meter nobr noscript optgroup option output param plaintext select slot
  textarea xmp`);

export const isAllowed = (name: string): boolean =>
  plainElements.has(name) || Object.hasOwn(htmlElements, name) || mathElements.has(name);

export const srcsetAddresses = (srcset: string): string[] =>
  srcsetSpans(srcset).map(({ start, end }) => srcset.slice(start, end));

const valuePatterns: Record<string, RegExp> = {
  align: /^(left|center|right)$/i,
  colspan: /^\d{1,3}$/,
  dir: /^(ltr|rtl|auto)$/i,
  height: /^\d{1,5}(px|%)?$/,
  lang: /^[a-z]{2}(-[a-z\d]{2,8}){0,3}$/i,
  rowspan: /^\d{1,3}$/,
  scope: /^(row|col)(group)?$/,
  width: /^\d{1,5}(px|%)?$/,
};

function safeValue(element: string, name: string, value: string): string | undefined {
  if (mathElements.has(element)) return mathAttributes.has(name) ? value : undefined;
  if (!`id title lang dir ${htmlElements[element] ?? ""}`.trim().split(" ").includes(name)) return undefined;
  if (name === "href") return safeAddress(value, "link");
  if (name === "poster") return safeAddress(value, "image");
  if (name === "src") return safeAddress(value, element === "img" ? "image" : "media");
  if (name === "srcset")
    return srcsetAddresses(value).every((url) => safeAddress(url, "image")) ? value : undefined;
  return (valuePatterns[name]?.test(value) ?? true) ? value : undefined;
}

/** The attributes that may stay on an allowed element. Ids are made harmless later, in anchors.ts. */
export function safeAttributes(element: string, written: Attributes): Attributes {
  const attributes: Attributes = {};
  // Alignment is the one thing worth keeping of a `style`, which the content security policy forbids.
  const align = /text-align: ?(left|center|right)/i.exec(written.style ?? "")?.[1];
  for (const [name, value] of Object.entries(align ? { align, ...written } : written)) {
    const safe = safeValue(element, name, value);
    if (safe !== undefined) attributes[name === "name" ? "id" : name] = safe;
  }
  return attributes;
}
