const WORDS_PER_MINUTE = 230;
const IDEOGRAPHS_PER_MINUTE = 400;

/** A longer post is measured by this much of it, so that no page costs more than a short one. */
const SAMPLE_CHARACTERS = 60_000;

/** Whole minutes to read a rendered post, and at least one. */
export function readingMinutes(html: string): number {
  const body = html.startsWith('<nav class="toc"') ? html.slice(html.indexOf("</nav>")) : html;
  const sample = body.slice(0, SAMPLE_CHARACTERS);
  let words = 0;
  let ideographs = 0;
  let inTag = false;
  let inWord = false;
  // The renderer escapes every < and > that is not part of a tag.
  for (let at = 0; at < sample.length; at++) {
    const code = sample.charCodeAt(at);
    if (inTag || code === 0x3c) {
      inTag = code !== 0x3e;
      continue;
    }
    const isIdeograph = code >= 0x3040 && code <= 0x9fff;
    const isWordPart: boolean =
      code > 0x20 && !isIdeograph && code !== 0x3001 && code !== 0x3002 && code < 0xff00;
    if (isIdeograph) ideographs += 1;
    if (isWordPart && !inWord) words += 1;
    inWord = isWordPart;
  }
  const minutes = words / WORDS_PER_MINUTE + ideographs / IDEOGRAPHS_PER_MINUTE;
  return Math.max(1, Math.round((minutes * body.length) / (sample.length || 1)));
}
