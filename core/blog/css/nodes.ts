import {
  type ComponentValue,
  isCommentNode,
  isFunctionNode,
  isSimpleBlockNode,
  isTokenNode,
  isWhiteSpaceOrCommentNode,
} from "@csstools/css-parser-algorithms";
import { TokenType } from "@csstools/css-tokenizer";
import { messages, Refusal } from "./messages.ts";

export type Node = ComponentValue;

export const isToken = (node: Node | undefined, type: TokenType): boolean =>
  isTokenNode(node) && node.value[0] === type;

/** What a token of this type says, with its escapes undone. */
export function valueIn(node: Node | undefined, type: TokenType): string | undefined {
  const data = isTokenNode(node) && node.value[0] === type ? node.value[4] : undefined;
  return data && "value" in data ? String(data.value) : undefined;
}

export const wordIn = (node: Node | undefined): string | undefined =>
  valueIn(node, TokenType.Ident)?.toLowerCase();

export const isDelimiter = (node: Node | undefined, characters: string): boolean =>
  characters.includes(valueIn(node, TokenType.Delim) ?? "none");

export function trimmed(nodes: Node[]): Node[] {
  const isContent = (node: Node): boolean => !isWhiteSpaceOrCommentNode(node);
  return nodes.slice(Math.max(0, nodes.findIndex(isContent)), nodes.findLastIndex(isContent) + 1);
}

export function splitAtCommas(nodes: Node[]): Node[][] {
  const parts: Node[][] = [[]];
  for (const node of nodes) {
    if (isToken(node, TokenType.Comma)) parts.push([]);
    else parts.at(-1)?.push(node);
  }
  return parts.map(trimmed);
}

const harmless = new Set([
  ...[TokenType.Ident, TokenType.String, TokenType.Hash, TokenType.Delim, TokenType.Colon, TokenType.Comma],
  ...[TokenType.Number, TokenType.Percentage, TokenType.Dimension],
]);

/**
 * A node as text that a browser will split into the same tokens. `inside` writes what a function or a
 * bracket holds. Anything that could end the rule around it is refused.
 */
export function written(node: Node, inside: (nodes: Node[]) => string): string {
  // Without it the tokens on its two sides could join, as `u` and `rl(` would.
  if (isCommentNode(node)) return "/**/";
  if (isFunctionNode(node)) return `${node.name[1]}${inside(node.value)})`;
  if (isSimpleBlockNode(node)) {
    if (node.startToken[0] === TokenType.OpenCurly) throw new Refusal(messages.unreadable);
    return node.startToken[0] === TokenType.OpenParen ? `(${inside(node.value)})` : `[${inside(node.value)}]`;
  }
  if (!isTokenNode(node)) return " ";
  if (!harmless.has(node.value[0]) || isDelimiter(node, "\\")) throw new Refusal(messages.unreadable);
  return node.value[1];
}

/** For what neither selects nor fetches, such as a media query. */
export const asWritten = (nodes: Node[]): string => nodes.map((node) => written(node, asWritten)).join("");
