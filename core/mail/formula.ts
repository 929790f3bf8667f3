import { type Element, element, isElement, type Node, toText } from "../markdown/tree.ts";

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

/** MathML as one line of plain HTML, such as (a + b)/2 or x<sup>2</sup>. Gmail and Outlook show no MathML. */
export function linearFormula(math: Element): Node[] {
  const parts = math.children.filter(isElement).map(linearFormula);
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
      return [" ", ...operand(first), "/", ...operand(second), " "];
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
    case "munderover":
      return [...first, element("sub", {}, second), element("sup", {}, third), " "];
    case "mtr":
      return joined(parts, "\u2002");
    case "mtable":
      return joined(parts, "; ");
    default:
      return parts.flat();
  }
}
