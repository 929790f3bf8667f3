import { type Element, element, isElement, type Node, toText } from "./tree.ts";

const spaced = /^[=<>≤≥≠≈≡∼∝→⇒⇔⟹↦∈∉⊂⊆+×±∪∩]$/;

/** In brackets, unless it is one number or one letter. */
function operand(nodes: Node[]): Node[] {
  const text = toText(nodes, (node) => isElement(node) && /^su[bp]$/.test(node.name)).trim();
  return /^([\d.]+|.|\([^()]*\))$/u.test(text) ? nodes : ["(", ...nodes, ")"];
}

const joined = (parts: Node[][], separator: Node): Node[] =>
  parts.flatMap((part, place) => (place > 0 ? [separator, ...part] : part));

const accents: Record<string, string> = {
  "^": "\u0302",
  ˆ: "\u0302",
  "~": "\u0303",
  "˜": "\u0303",
  "‾": "\u0304",
  "¯": "\u0304",
  "→": "\u20D7",
  "˙": "\u0307",
};

/** A fraction, perhaps inside rows that hold nothing else. */
function isFraction({ name, attributes, children }: Element): boolean {
  if (name === "mfrac") return Number.parseFloat(attributes.linethickness ?? "1") !== 0;
  const [only, ...others] = children.filter(isElement);
  return /^m(row|style)$/.test(name) && only !== undefined && others.length === 0 && isFraction(only);
}

/** Whether a fraction can stand beside this and not be read as one term with it. */
const setsApart = (neighbour?: Element): boolean =>
  !neighbour ||
  (neighbour.name === "mo" && /^[^\p{L}/⋅·×÷!\u2061]$/u.test(toText(neighbour.children))) ||
  neighbour.name === "annotation";

/** Each child's line. On one line 1/k ln x could be either of two things, so there a fraction gets brackets. */
function partsOf({ name, children }: Element): Node[][] {
  const elements = children.filter(isElement);
  const isRow = /^(math|mrow|mstyle|mtd|msqrt)$/.test(name);
  return elements.map((child, place) => {
    const line = linearFormula(child);
    if (!isFraction(child)) return line;
    const isClear = isRow
      ? setsApart(elements[place - 1]) && setsApart(elements[place + 1])
      : place > 0 || !/^msu[bp]/.test(name);
    return isClear ? line : ["(", ...line, ")"];
  });
}

/** MathML as one line of plain HTML, such as (a + b)/2 or x<sup>2</sup>. Gmail and Outlook show no MathML. */
export function linearFormula(math: Element): Node[] {
  const parts = partsOf(math);
  const [first = [], second = [], third = []] = parts;
  const text = (): string => toText(math.children);
  switch (math.name) {
    case "mi":
      return [/^[a-z]$/i.test(text()) ? element("i", {}, [text()]) : text()];
    case "mo":
      return [spaced.test(text()) ? ` ${text()} ` : text().replace(/[\u2061-\u2064]/g, "")];
    case "mn":
    case "ms":
    case "mtext":
      return [text()];
    case "mspace":
      return [" "];
    case "annotation":
    case "mphantom":
      return [];
    case "mfrac":
      if (Number.parseFloat(math.attributes.linethickness ?? "1") === 0) return [...first, "; ", ...second];
      return [...operand(first), "/", ...operand(second)];
    case "msqrt":
      return ["√", ...operand(parts.flat())];
    case "mroot":
      return [element("sup", {}, second), "√", ...operand(first)];
    case "msub":
    case "munder":
      return [...first, element("sub", {}, second)];
    case "msup":
      return [...first, element("sup", {}, second)];
    case "mover":
      return [...first, accents[toText(second).trim()] ?? element("sup", {}, second)];
    case "msubsup":
    case "munderover": {
      // A sum or an integral stands apart from what follows.
      const gap = /^[\p{L}\p{N}]|\)$/u.test(toText(first)) ? "" : " ";
      return [...first, element("sub", {}, second), element("sup", {}, third), gap];
    }
    case "mtr":
      return joined(parts, "\u2002");
    case "mtable":
      return joined(parts, "; ");
    default:
      return parts.flat();
  }
}

function plain(node: Node): string {
  if (!isElement(node)) return node;
  const inside = node.children.map(plain).join("");
  if (node.name === "i") return inside;
  return (node.name === "sup" ? "^" : "_") + (/^(\d+|.)$/u.test(inside) ? inside : `(${inside})`);
}

/** The same as text, such as x^2. */
export const formulaText = (math: Element): string => linearFormula(math).map(plain).join("");
