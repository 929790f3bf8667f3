import markdownIt, { type Env, type MarkdownIt, type StateInline, type Token } from "markdown-it";
import cjkFriendly from "markdown-it-cjk-friendly";
import footnotes from "markdown-it-footnote";
import { limits } from "../limits.ts";
import { markSyntax } from "./marks.ts";
import { mathSyntax } from "./math-syntax.ts";

export interface ParseEnv extends Env {
  pieces?: number;
  /** The footnote plugin's: each definition's number, or -1 until it is mentioned, and the notes in order. */
  footnotes?: { refs?: Record<string, number>; list?: { label?: string; tokens?: Token[] }[] };
}

class TooComplex extends Error {}

/** The result of a parse, or undefined when the text passes a limit. */
export function withinLimits<Result>(parse: () => Result): Result | undefined {
  try {
    return parse();
  } catch (error) {
    if (error instanceof TooComplex) return undefined;
    throw error;
  }
}

function countPiece(env: ParseEnv): void {
  env.pieces = (env.pieces ?? 0) + 1;
  const notes = env.footnotes?.list?.length ?? 0;
  if (env.pieces > limits.markdownPieces || notes > limits.markdownFootnotes) throw new TooComplex();
}

/** Left alone, markdown-it drops what is nested too deeply, and pads short table rows without end. */
function bounded(parser: MarkdownIt): void {
  parser.block.State = class extends parser.block.State {
    override push(type: string, tag: string, nesting: -1 | 0 | 1): Token {
      if (this.level > limits.markdownNestingLevels) throw new TooComplex();
      countPiece(this.env);
      return super.push(type, tag, nesting);
    }
  };
  parser.inline.State = class extends parser.inline.State {
    override push(type: string, tag: string, nesting: -1 | 0 | 1): Token {
      countPiece(this.env);
      return super.push(type, tag, nesting);
    }
  };
}

/** The footnote rule looks for `]` to the end of the line, which is quadratic on `[^[^[^…`. */
function unclosedFootnote(state: StateInline, silent: boolean): boolean {
  if (!state.src.startsWith("[^", state.pos)) return false;
  if (state.src.slice(state.pos, state.pos + limits.markdownFootnoteLabelCharacters + 3).includes("]")) {
    return false;
  }
  if (!silent) state.pending += "[";
  state.pos++;
  return true;
}

/** Left alone, the plugin drops a note that nothing mentions. */
function listUnmentionedFootnotes({ env }: { env: ParseEnv }): void {
  if (!env.footnotes) return;
  for (const [key, number] of Object.entries(env.footnotes.refs ?? {})) {
    if (number >= 0) continue;
    env.footnotes.list ??= [];
    env.footnotes.list.push({ label: key.slice(":".length) });
    countPiece(env);
  }
}

function baseParser(html: boolean): MarkdownIt {
  const parser = markdownIt({ html, linkify: true, maxNesting: limits.markdownNestingLevels + 4 });
  const decoded = parser.normalizeLinkText.bind(parser);
  // An address in another encoding than UTF-8 is shown as written.
  parser.normalizeLinkText = (url: string): string => {
    const text = decoded(url);
    return text.includes("\uFFFD") ? url : text;
  };
  // `README.md` and `main.rs` are not web sites.
  parser.linkify.set({ fuzzyLink: false, fuzzyEmail: false });
  // Addresses are judged in one place, with those in raw HTML: see allowed.ts.
  parser.validateLink = () => true;
  return parser.use(cjkFriendly).use(bounded);
}

/** CommonMark with tables, strikethrough, marks, bare links, footnotes and math. */
export function createPostParser(): MarkdownIt {
  // The plugin's published types describe an older markdown-it.
  const parser = baseParser(true)
    .use(footnotes as unknown as (parser: MarkdownIt) => void)
    .use(markSyntax)
    .use(mathSyntax);
  parser.inline.ruler.before("footnote_ref", "unclosed_footnote", unclosedFootnote);
  parser.core.ruler.before("footnote_tail", "unmentioned_footnotes", listUnmentionedFootnotes);
  return parser;
}

export function createCommentParser(): MarkdownIt {
  return baseParser(false).disable(["heading", "lheading", "table", "reference"]);
}
