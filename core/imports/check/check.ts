import type { Text } from "../../language.ts";
import { limits } from "../../limits.ts";
import { causeOf } from "../causes.ts";
import { type AccountRecord, linkTokens, type SourcePost } from "../records.ts";
import { lostPhrases } from "./lost-words.ts";
import { messages } from "./messages.ts";
import { pageOf } from "./page.ts";
import { textOfHtml, wordsOfHtml, wordsOfMarkdown } from "./source-words.ts";
import { visibleSyntax } from "./visible-syntax.ts";

/** Whether a converter has already named the tag that a sample starts with. */
function isReported(sample: string, warnings: Text[]): boolean {
  const name = /^[^\w\\]*(?:end_?)?([\w./-]+)/.exec(sample)?.[1]?.toLowerCase();
  const lists = warnings.filter((text) => causeOf(text) === "rawSyntax").map(({ en }) => en.toLowerCase());
  return name !== undefined && lists.some((list) => list.slice(list.indexOf(":") + 1).includes(name));
}

function findingsOf({ bodyMarkdown, links, title, excerpt, original, warnings }: SourcePost): Text[] {
  const addressed = bodyMarkdown.replace(linkTokens, (token, index) =>
    links[Number(index)] ? "/file" : token,
  );
  const page = pageOf(addressed.toWellFormed());
  if (!page) return [messages.shownAsWritten];
  const { format, body = "", omitted = [], literal = [] } = original ?? {};
  const words = format === "html" ? wordsOfHtml(body) : wordsOfMarkdown(body);
  const excused = omitted.map((part) => `${part}\n${textOfHtml(part)}`);
  const lost = lostPhrases(words, [page.text, title, excerpt, ...excused].join("\n"));
  const seen = format === "html" ? textOfHtml(body, "") : literal.join("\n");
  const syntax = visibleSyntax(page.prose, seen, format !== "html").filter(
    (sample) => !isReported(sample, warnings),
  );
  return [
    lost.length > 0 && messages.lostWords(lost),
    page.emptyPictures > 0 && messages.emptyPictures(page.emptyPictures),
    syntax.length > 0 && messages.visibleSyntax(syntax),
    page.swallowed.length > 0 && format !== "html" && messages.swallowed(page.swallowed),
    page.refusedLinks.length > 0 && messages.refusedLinks(page.refusedLinks),
    page.failedFormulas.length > 0 && messages.failedFormulas(page.failedFormulas),
  ].filter((finding) => finding !== false);
}

/**
 * The last check of an import: a post is rendered, and gains a warning if its page lacks words of the
 * source or shows markup. Its `original` is dropped. A post from an archive is as its author left it.
 */
export function checked<Item extends AccountRecord>(record: Item): Item {
  if (record.type !== "post") return record;
  const isStored = record.bodyMarkdown.length <= 2 * limits.postCharacters;
  const findings = isStored && !record.archived ? findingsOf(record) : [];
  return { ...record, original: undefined, warnings: [...record.warnings, ...findings] };
}
