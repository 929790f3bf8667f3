/** Only letters are compared, so that spacing, numbering and punctuation are free to change. */
const lettersOf = (text: string): string =>
  text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}]+/gu, "");

/** Words with nothing but spaces, digits or apostrophes between them. */
const PHRASE = /\p{L}[\p{L}\p{M}\p{N} '’]*/gu;

const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/u;

/** Phrases that are not next in order cost a search of the whole page, so only this many are sought. */
const SEARCHES = 500;
const LOOK_AHEAD = 2_000;

/** The phrases of `source` that are nowhere in `page`. */
export function lostPhrases(source: string, page: string): string[] {
  const shown = lettersOf(page);
  const lost = new Set<string>();
  let at = 0;
  let searches = 0;
  for (const [phrase] of source.matchAll(PHRASE)) {
    const letters = lettersOf(phrase);
    if (letters.length < (UNSPACED.test(letters) ? 2 : 4)) continue;
    const ahead = shown.slice(at, at + letters.length + LOOK_AHEAD).indexOf(letters);
    if (ahead < 0 && ++searches > SEARCHES) break;
    const found = ahead < 0 ? shown.indexOf(letters) : at + ahead;
    if (found < 0) lost.add(phrase.trim());
    else at = found + letters.length;
  }
  return [...lost];
}
