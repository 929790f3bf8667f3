// What the renderer reads beyond GitHub's Markdown, taught to the editor's parser.
import type { Input } from "@lezer/common";
import { Tag, tags } from "@lezer/highlight";
import type { BlockContext, Line, MarkdownConfig } from "@lezer/markdown";
import { formulaAt, isMarkSign } from "#core/markdown/signs.ts";

export const markedTag = Tag.define();

const markedDelimiter = { resolve: "Marked", mark: "MarkedSign" };
const isSpace = (character: string): boolean => /^\s?$/.test(character);
const isPunctuation = (character: string): boolean => /[!-/:-@[-`{-~]/.test(character);

/** Whether a sign can open or close text that has `inner` at its edge, with `outer` on the sign's other side. */
const flanks = (inner: string, outer: string): boolean =>
  !isSpace(inner) && !(isPunctuation(inner) && /\w/.test(outer));

export const markedText: MarkdownConfig = {
  defineNodes: [
    { name: "Marked", style: { "Marked/...": markedTag } },
    { name: "MarkedSign", style: tags.processingInstruction },
  ],
  parseInline: [
    {
      name: "Marked",
      after: "Emphasis",
      parse(context, next, at) {
        if (next !== "=".charCodeAt(0)) return -1;
        const [before, ahead] = [context.slice(at - 1, at), context.slice(at, at + 3)];
        if (!isMarkSign(before, ahead)) return -1;
        const after = ahead.charAt(2);
        return context.addDelimiter(
          markedDelimiter,
          at,
          at + 2,
          flanks(after, before),
          flanks(before, after),
        );
      },
    },
  ],
};

/** Inside a list or a quote, `$$` is left to the paragraph that holds it. */
const opensFormula = (context: BlockContext, { text, pos }: Line): boolean =>
  context.depth === 1 && text.startsWith("$$", pos) && !/\$\$\s*\S/.test(text.slice(pos + 2));

export const formulas: MarkdownConfig = {
  defineNodes: [
    { name: "Formula", style: tags.monospace },
    { name: "FormulaBlock", block: true, style: tags.monospace },
  ],
  parseInline: [
    {
      name: "Formula",
      after: "Escape",
      parse(context, next, at) {
        const formula = next === "$".charCodeAt(0) && formulaAt(context.text, at - context.offset);
        return formula ? context.addElement(context.elt("Formula", at, context.offset + formula.end)) : -1;
      },
    },
  ],
  parseBlock: [
    {
      name: "FormulaBlock",
      parse(context, line) {
        if (!opensFormula(context, line)) return false;
        const from = context.lineStart + line.pos;
        let to = context.lineStart + line.text.length;
        let isClosed = line.text.includes("$$", line.pos + 2);
        // A blank line ends it too, or a `$$` that has just been typed would take in the rest of the post.
        while (context.nextLine() && !isClosed && line.text.trim()) {
          to = context.lineStart + line.text.length;
          isClosed = line.text.includes("$$");
        }
        context.addElement(context.elt("FormulaBlock", from, to));
        return true;
      },
      endLeaf: opensFormula,
    },
  ],
};

const widePunctuation = "[\\u3001-\\u303f\\uff01-\\uff0f\\uff1a-\\uff20“”‘’…—]";
const besideStars = new RegExp(
  `${widePunctuation}(?=\\*{1,3}[\\p{L}\\p{N}])|(?<=[\\p{L}\\p{N}]\\*{1,3})${widePunctuation}`,
  "gu",
);

/** The renderer bolds `**注意：**请保存`. This parser does too if it sees a letter in place of the colon. */
export function cjkFriendly(input: Input): Input {
  const asLetters = (text: string): string => (text.includes("*") ? text.replace(besideStars, "字") : text);
  return {
    length: input.length,
    lineChunks: input.lineChunks,
    chunk: (from) => asLetters(input.chunk(from)),
    read: (from, to) => input.read(from, to),
  };
}
