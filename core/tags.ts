/** Without blanks, and without repeats that differ only by letter case. */
export function tidyTags(tags: readonly string[]): string[] {
  const tidy = tags
    .map((tag) =>
      tag
        .normalize("NFC")
        .replace(/[\s\p{Cc}]+/gu, " ")
        .trim()
        // A browser would take these for steps in the tag's path.
        .replace(/^\.\.?$/, (dots) => "．".repeat(dots.length)),
    )
    .filter(Boolean);
  const folded = tidy.map((tag) => tag.toLowerCase());
  return tidy.filter((tag, place) => folded.indexOf(tag.toLowerCase()) === place);
}
