import { isFunctionNode, isSimpleBlockNode, isWhitespaceNode } from "@csstools/css-parser-algorithms";
import { TokenType } from "@csstools/css-tokenizer";
import { messages, Refusal } from "./messages.ts";
import {
  asWritten,
  isDelimiter,
  isToken,
  type Node,
  splitAtCommas,
  valueIn,
  wordIn,
  written,
} from "./nodes.ts";

// `#blog` has no siblings. So a selector that starts there, and whose arguments do too, can neither match
// nor test anything outside it.
const ROOT = "#blog";

const takesSelectors = new Set(["is", "where", "not"]);
const takesPosition = /^nth-(last-)?(child|of-type)$/;
const takesWord = new Set(["lang", "dir"]);

const isCombinator = (node: Node | undefined): boolean => isWhitespaceNode(node) || isDelimiter(node, ">+~");

/** How many nodes at the start name the page as a whole: `html`, `body`, `:root` or `#blog`. */
function rootLength(nodes: Node[]): number {
  const [first, second] = nodes;
  if (isToken(first, TokenType.Colon)) return wordIn(second) === "root" ? 2 : 0;
  return /^(html|body)$/.test(wordIn(first) ?? "") || valueIn(first, TokenType.Hash) === "blog" ? 1 : 0;
}

const startsWithRootClass = ([dot, name]: Node[]): boolean =>
  isDelimiter(dot, ".") && /^(blog$|look-|page-)/.test(valueIn(name, TokenType.Ident) ?? "");

function anchored(nodes: Node[]): string {
  const length = rootLength(nodes);
  if (length === 0) return `${ROOT}${startsWithRootClass(nodes) ? "" : " "}${selector(nodes)}`;
  const rest = nodes.slice(length);
  const next = rest.slice(
    Math.max(
      0,
      rest.findIndex((node) => !isWhitespaceNode(node) && !isDelimiter(node, ">")),
    ),
  );
  // `html body p` names the page twice.
  if (isCombinator(rest[0]) && (rootLength(next) > 0 || startsWithRootClass(next))) return anchored(next);
  // The comment keeps a name that follows from becoming part of the id.
  return (
    ROOT +
    (isCombinator(rest[0]) || isToken(rest[0], TokenType.Colon) || !rest[0] ? "" : "/**/") +
    selector(rest)
  );
}

/** With a combinator, an argument could ask about the elements around `#blog`. */
function argument(nodes: Node[]): string {
  return nodes.some(isCombinator) ? anchored(nodes) : selector(nodes);
}

function argumentsOf(name: string, nodes: Node[]): string {
  if (takesSelectors.has(name)) return splitAtCommas(nodes).map(argument).join();
  // It looks only down and forward from an element that is already inside.
  if (name === "has") return selector(nodes);
  if (takesWord.has(name)) return asWritten(nodes);
  if (!takesPosition.test(name)) throw new Refusal(messages.notAllowed(`:${name}()`));
  const of = nodes.findIndex((node) => wordIn(node) === "of");
  return of < 0
    ? asWritten(nodes)
    : `${asWritten(nodes.slice(0, of))} of ${argumentsOf("is", nodes.slice(of + 1))}`;
}

function selector(nodes: Node[]): string {
  return nodes
    .map((node) => {
      if (isDelimiter(node, "|")) throw new Refusal(messages.notAllowed("|"));
      const name = isFunctionNode(node) ? node.getName().toLowerCase() : undefined;
      return written(node, (inner) => (name ? argumentsOf(name, inner) : asWritten(inner)));
    })
    .join("");
}

const namesParent = (node: Node): boolean =>
  isFunctionNode(node) || isSimpleBlockNode(node) ? node.value.some(namesParent) : isDelimiter(node, "&");

/** A rule's selectors, each made to start at `#blog` or, in a nested rule, at the rule around it. */
export function confineSelectors(prelude: Node[], isNested: boolean): string {
  const confined = splitAtCommas(prelude).map((nodes) => {
    if (nodes.length === 0) throw new Refusal(messages.unreadable);
    if (isNested && isDelimiter(nodes[0], "&")) return selector(nodes);
    return isNested && !nodes.some(namesParent) ? `& ${selector(nodes)}` : anchored(nodes);
  });
  return confined.join();
}
