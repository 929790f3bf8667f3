import { markdownLanguage } from "@codemirror/lang-markdown";
import { HighlightStyle, Language, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { Parser, type PartialParse, TreeFragment } from "@lezer/common";
import { tags } from "@lezer/highlight";
import type { MarkdownConfig, MarkdownParser } from "@lezer/markdown";
import { cjkFriendly, formulas, markedTag, markedText } from "./added-syntax.ts";

const blockCharacters = 8_000;

/**
 * A keystroke parses its whole paragraph again, and a note with no blank line is one paragraph.
 * For the editor only, a long paragraph is cut at a line, and a line that long is left plain.
 */
const boundedBlocks: MarkdownConfig = {
  defineNodes: [{ name: "LongLine", block: true }],
  parseBlock: [
    {
      name: "LongLine",
      parse(context, line) {
        if (line.text.length <= blockCharacters) return false;
        const start = context.lineStart;
        context.addElement(context.elt("LongLine", start + line.pos, start + line.text.length));
        context.nextLine();
        return true;
      },
      endLeaf: (_context, line, leaf) => leaf.content.length + line.text.length > blockCharacters,
    },
  ],
};

const classes = HighlightStyle.define([
  { tag: tags.heading, class: "md-heading" },
  { tag: tags.strong, class: "md-strong" },
  { tag: tags.emphasis, class: "md-emphasis" },
  { tag: tags.strikethrough, class: "md-struck" },
  { tag: markedTag, class: "md-marked" },
  { tag: [tags.link, tags.url], class: "md-link" },
  { tag: tags.monospace, class: "md-code" },
  { tag: [tags.processingInstruction, tags.contentSeparator, tags.comment], class: "md-mark" },
]);

// The package's own `markdown()` would bring the HTML, CSS and JavaScript parsers along.
const markdown = (markdownLanguage.parser as MarkdownParser).configure([
  { remove: ["Subscript", "Superscript", "Emoji"] },
  boundedBlocks,
  markedText,
  formulas,
]);

/**
 * The parser keeps its earlier work only up to the last blank line before an edit, and a long list
 * has none. No edit changes a block that ended a whole block's length before it.
 */
function settled(fragment: TreeFragment): TreeFragment {
  const { from, to, tree, offset, openStart, openEnd } = fragment;
  if (!openEnd || to - from <= blockCharacters) return fragment;
  return new TreeFragment(from, to - blockCharacters, tree, offset, openStart, false);
}

class BoundedParser extends Parser {
  createParse(...[input, fragments, ranges]: Parameters<Parser["createParse"]>): PartialParse {
    return markdown.createParse(cjkFriendly(input), fragments.map(settled), ranges);
  }
}

export const parser = new BoundedParser();

export const markdownSyntax: Extension = [
  new Language(markdownLanguage.data, parser, [], "markdown"),
  syntaxHighlighting(classes),
];
