import { isFunctionNode, isWhitespaceNode } from "@csstools/css-parser-algorithms";
import { TokenType } from "@csstools/css-tokenizer";
import { messages, Refusal } from "./messages.ts";
import { type Node, trimmed, valueIn, wordIn, written } from "./nodes.ts";

/** Functions that fetch nothing. A list of those that do, such as `image-set`, would go out of date. */
const allowedFunctions = new Set(
  `var env attr calc calc-size min max clamp round mod rem abs sign pow sqrt hypot log exp sin cos tan asin acos atan atan2
  rgb rgba hsl hsla hwb lab lch oklab oklch color color-mix light-dark contrast-color
  linear-gradient radial-gradient conic-gradient repeating-linear-gradient repeating-radial-gradient
  repeating-conic-gradient -webkit-linear-gradient -webkit-radial-gradient
  matrix matrix3d perspective rotate rotate3d rotatex rotatey rotatez scale scale3d scalex scaley scalez
  skew skewx skewy translate translate3d translatex translatey translatez
  blur brightness contrast drop-shadow grayscale hue-rotate invert opacity saturate sepia
  circle ellipse inset polygon path rect xywh ray shape cubic-bezier steps linear scroll view
  repeat minmax fit-content counter counters local format tech`.split(/\s+/),
);

/** Fonts and animations are known by name to the whole page, so those of the custom CSS get a prefix. */
const PREFIX = "blog-";

export interface ValueContext {
  /** In lower case. */
  fonts: Set<string>;
  animations: Set<string>;
  /** The address to write in place of the one in a `url()`, or undefined to refuse it. */
  address(written: string): string | undefined;
}

const quoted = (text: string): string =>
  `"${text.replace(/["\\<\p{Cc}]/gu, (character) => `\\${character.charCodeAt(0).toString(16)} `)}"`;

export const prefixed = (name: string): string => quoted(PREFIX + name);

/** A font's or an animation's name: a string, or words with spaces between them. */
export function nameIn(nodes: Node[]): string | undefined {
  const parts = nodes.filter((node) => !isWhitespaceNode(node));
  const words = parts.map((node) => valueIn(node, TokenType.Ident));
  if (words.length > 0 && !words.includes(undefined)) return words.join(" ");
  return parts.length === 1 ? valueIn(parts[0], TokenType.String) : undefined;
}

/** No font's name is looked for among more nodes than this: six words and their spaces. */
const LONGEST_NAME_NODES = 11;

/** The declared name that starts at `nodes[at]`, and how many nodes it takes. */
function declaredName(
  nodes: Node[],
  at: number,
  property: string,
  context: ValueContext,
): [string, number] | undefined {
  const isVariable = property.startsWith("--");
  const single = nameIn(nodes.slice(at, at + 1));
  if (single === undefined) return undefined;
  if ((isVariable || /^(-webkit-)?animation(-name)?$/.test(property)) && context.animations.has(single))
    return [single, 1];
  if (context.fonts.size === 0 || !(isVariable || /^font(-family)?$/.test(property))) return undefined;
  let end = at + 1;
  while (end - at < LONGEST_NAME_NODES && isWhitespaceNode(nodes[end]) && wordIn(nodes[end + 1])) end += 2;
  const name = nameIn(nodes.slice(at, end))?.toLowerCase();
  return name && context.fonts.has(name) ? [name, end - at] : undefined;
}

function addressIn(node: Node): string | undefined {
  if (!isFunctionNode(node)) return valueIn(node, TokenType.URL);
  if (node.getName().toLowerCase() !== "url") return undefined;
  const [only, more] = trimmed(node.value);
  return (more ? undefined : valueIn(only, TokenType.String)) ?? "";
}

export function confineValue(property: string, nodes: Node[], context: ValueContext): string {
  let value = "";
  for (let at = 0; at < nodes.length; at++) {
    const node = nodes[at] as Node;
    const address = addressIn(node);
    const declared = declaredName(nodes, at, property, context);
    if (address !== undefined) {
      const allowed = context.address(address.trim());
      if (!allowed) throw new Refusal(messages.otherAddress);
      value += `url(${quoted(allowed)})`;
    } else if (declared) {
      value += prefixed(declared[0]);
      at += declared[1] - 1;
    } else {
      const name = isFunctionNode(node) ? node.getName().toLowerCase() : undefined;
      if (name !== undefined && !allowedFunctions.has(name))
        throw new Refusal(messages.notAllowed(`${name}()`));
      value += written(node, (inner) => confineValue(property, inner, context));
    }
  }
  return value;
}
