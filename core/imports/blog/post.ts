import type { Element } from "hast";
import { SatchelError } from "../../errors.ts";
import type { Text } from "../../language.ts";
import { limits } from "../../limits.ts";
import { parseDate } from "../../text/dates.ts";
import { because, causeOf } from "../causes.ts";
import { textOf } from "../html/tree.ts";
import { linkToken, type OriginalText, type SourceLink, type SourcePost } from "../records.ts";
import { messages } from "./messages.ts";

/** What gathers while one post is translated. */
export class PostParts {
  readonly links: SourceLink[] = [];
  /** For the last check: the body as the source has it, and what was left out of it on purpose. */
  readonly original: Required<OriginalText> = { format: "html", body: "", omitted: [], literal: [] };
  readonly #tokens = new Map<string, string>();
  readonly #warnings = new Map<string, Text>();
  readonly #missing = new Set<string>();

  /** What to write in the body in place of the link's address. */
  token(link: SourceLink): string {
    const identity = JSON.stringify(link);
    const token = this.#tokens.get(identity) ?? linkToken(this.links.push(link) - 1);
    this.#tokens.set(identity, token);
    return token;
  }

  warn(...texts: Text[]): void {
    for (const text of texts) this.#warnings.set(text.en, text);
  }

  /** Notes that the words in a node need not reach the page. */
  omit(node: Element): void {
    this.original.omitted.push(textOf(node));
  }

  /** Notes a file of the old site's own that the upload lacks. */
  miss(address: string): void {
    this.#missing.add(address);
  }

  /** The first of some dates that can be read. Each is a value and the zone it is in if it names none. */
  date(...candidates: [value: string, timeZone: string][]): string | null {
    const parsed = candidates.map(([value, timeZone]) => parseDate(value, timeZone));
    const instant = parsed.find((date) => date.instant)?.instant ?? null;
    const problem = parsed.find((date) => date.problem)?.problem;
    if (!instant && problem) this.warn(because("date", problem));
    return instant;
  }

  /** A post that was never public must not become so because its hour passed before the import. */
  scheduledStatus(publishedAt: string | null): SourcePost["status"] {
    if (publishedAt && Date.parse(publishedAt) > Date.now()) return "published";
    this.warn(messages.missedSchedule);
    return "draft";
  }

  get hasDateProblem(): boolean {
    return [...this.#warnings.values()].some((text) => causeOf(text) === "date");
  }

  get warnings(): Text[] {
    const missing = this.#missing.size > 0 ? [messages.missingFiles([...this.#missing])] : [];
    return [...this.#warnings.values(), ...missing];
  }
}

export const unreadable = (text: Text): SatchelError => new SatchelError(400, "UNREADABLE_ENTRY", text);

export function checkSize(characters: number): void {
  if (characters > limits.blogHtmlCharacters) throw unreadable(messages.tooComplex);
}

export function checkHtmlSize(html: string): string {
  checkSize(html.length);
  return html;
}

/** A post with what a source does not say left empty. Call it last: it takes the links and warnings so far. */
export function newPost(
  parts: PostParts,
  given: Pick<SourcePost, "key" | "title" | "status" | "bodyMarkdown"> & Partial<SourcePost>,
): SourcePost {
  if (given.status === "published" && !given.publishedAt && !given.updatedAt && !parts.hasDateProblem)
    parts.warn(messages.noDate);
  return {
    type: "post",
    item: given.title || given.slug || given.key,
    kind: "post",
    slug: "",
    excerpt: "",
    links: parts.links,
    cover: null,
    tags: [],
    publishedAt: null,
    updatedAt: null,
    oldPaths: [],
    commentsOpen: given.kind !== "page",
    comments: [],
    warnings: parts.warnings,
    original: parts.original,
    ...given,
  };
}
