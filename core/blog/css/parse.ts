import { isSimpleBlockNode, parseListOfComponentValues } from "@csstools/css-parser-algorithms";
import { type CSSToken, TokenType, tokenize } from "@csstools/css-tokenizer";
import { limits } from "../../limits.ts";
import { messages, Refusal } from "./messages.ts";
import { isToken, type Node, trimmed } from "./nodes.ts";

/** A rule, an at-rule or a declaration. */
export interface Statement {
  /** All before the block, or before the semicolon. */
  prelude: Node[];
  block?: Statement[];
  /** Where it starts in the text. */
  offset: number;
}

const closers: Partial<Record<TokenType, TokenType>> = {
  [TokenType.Function]: TokenType.CloseParen,
  [TokenType.OpenParen]: TokenType.CloseParen,
  [TokenType.OpenSquare]: TokenType.CloseSquare,
  [TokenType.OpenCurly]: TokenType.CloseCurly,
};

/** The parser calls itself for each bracket. */
function checkDepth(tokens: CSSToken[]): void {
  const open: TokenType[] = [];
  for (const [type] of tokens) {
    const closer = closers[type];
    if (closer && open.push(closer) > limits.customCssNestingLevels) throw new Refusal(messages.tooDeep);
    if (type === open.at(-1)) open.pop();
  }
}

function statementsIn(nodes: Node[]): Statement[] {
  const statements: Statement[] = [];
  let waiting: Node[] = [];
  function end(block?: Node): void {
    const prelude = trimmed(waiting);
    const offset = (prelude[0] ?? block)?.tokens()[0]?.[2];
    const inner = isSimpleBlockNode(block) ? statementsIn(block.value) : undefined;
    if (offset !== undefined) statements.push({ prelude, block: inner, offset });
    waiting = [];
  }
  for (const node of nodes) {
    if (isSimpleBlockNode(node) && node.startToken[0] === TokenType.OpenCurly) end(node);
    else if (isToken(node, TokenType.Semicolon)) end();
    else waiting.push(node);
  }
  end();
  return statements;
}

/** As a browser prepares CSS before it reads it. */
export const normalised = (css: string): string =>
  css
    .toWellFormed()
    .replace(/^\uFEFF/, "")
    .replace(/\r\n?|\f/g, "\n")
    .replaceAll("\0", "\uFFFD");

export function parseCss(css: string): Statement[] {
  // The line breaks end a string or an escape that was left open, which could otherwise take in what follows it.
  const tokens = tokenize({ css: `${css}\n\n` });
  checkDepth(tokens);
  return statementsIn(parseListOfComponentValues(tokens));
}
