import { limits } from "../limits.ts";
import { truncate } from "../slug.ts";

/** Scripts with no spaces between words, and Korean, whose words carry their particles. */
const unspaced = String.raw`[[\p{L}\p{N}\p{M}]&&[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}ー\p{sc=Hangul}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]]`;

/** A character of a word, in a script that has spaces. For a pattern with the `v` flag. */
const letter = String.raw`[[\p{L}\p{N}\p{M}]--${unspaced}]`;

let tokenPattern: RegExp | undefined;

export interface Token {
  text: string;
  at: number;
  /** A stretch of Chinese or the like, in which any character may start a word. */
  isRun: boolean;
}

/** Runs, words and emoji. C++ and C# are words of their own. */
function* tokensOf(folded: string): Generator<Token> {
  tokenPattern ??= new RegExp(
    String.raw`(${unspaced}+)|[a-z](?:\+\+|#(?!${letter}))|${letter}+|\p{Extended_Pictographic}`,
    "gv",
  );
  for (const match of folded.matchAll(tokenPattern)) {
    yield { text: match[0], at: match.index, isRun: match[1] !== undefined };
  }
}

/** Without letter case, accents or full-width forms. Each character keeps its place. */
export function fold(text: string): string {
  const plain = (character: string): string => character.normalize("NFKD").charAt(0);
  return text.replace(/[\u00c0-\u024f\u0386-\u03ce\u1e00-\u1fbc\uff01-\uff5e]/g, plain).toLowerCase();
}

/** A variation selector only picks a glyph, and a soft hyphen only allows a break. */
const normalized = (text: string): string =>
  fold(
    text
      .toWellFormed()
      .normalize("NFKC")
      .replace(/[\p{Variation_Selector}\u00ad]/gu, ""),
  );

/**
 * A run becomes a term for each character: that character and the next. Any phrase is then a row of terms,
 * and a single character is a prefix. SQLite's trigrams cannot find words of one or two characters.
 */
function termsOf({ text, isRun }: Token): string[] {
  return isRun ? [...text].map((character, place, all) => character + (all[place + 1] ?? "")) : [text];
}

/** A text as the index takes it: terms with spaces between. */
export function indexTerms(text: string): string {
  return Array.from(tokensOf(normalized(text)), (token) => termsOf(token).join(" ")).join(" ");
}

/** Tokens that must stand together. */
export type Phrase = Token[];

/** Each part between spaces, or between a pair of quotation marks, is a phrase. Nothing else is syntax. */
export function parseQuery(query: string): Phrase[] {
  const text = truncate(
    normalized(truncate(query.trim(), limits.searchQueryCharacters)),
    limits.searchQueryCharacters,
  );
  const parts = new Set(text.match(/["“][^"“”]*["”]|\S+/g));
  return [...parts].map((part) => [...tokensOf(part)]).filter((phrase) => phrase.length > 0);
}

function phraseExpression(phrase: Phrase, openEnded: boolean): string {
  const terms = phrase.flatMap(termsOf);
  const last = phrase.at(-1);
  if (!last?.isRun) return `"${terms.join(" ")}"${openEnded ? "*" : ""}`;
  // The text may go on after the query's last character, which the term before it already holds.
  return [...last.text].length > 1 ? `"${terms.slice(0, -1).join(" ")}"` : `"${terms.join(" ")}"*`;
}

/**
 * An FTS5 expression that needs every phrase. With `whileTyping`, the last word may be unfinished. No term
 * holds a quotation mark, so none can leave its string.
 */
export function matchExpression(phrases: Phrase[], whileTyping = false): string {
  if (phrases.length === 0) return '""';
  return phrases
    .map((phrase, place) => phraseExpression(phrase, whileTyping && place === phrases.length - 1))
    .join(" ");
}
