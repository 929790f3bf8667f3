import { limits } from "../../limits.ts";
import { truncate } from "../../slug.ts";
import type { Indexing } from "../blog/format.ts";
import { messages } from "../blog/messages.ts";
import { type Notebook, notebook } from "../blog/notes.ts";
import type { PostParts } from "../blog/post.ts";
import { threaded } from "../blog/threads.ts";
import type { Entry } from "../feed/entry.ts";
import { htmlToMarkdown } from "../html/convert.ts";
import type { Source } from "../reader.ts";
import type { SourceComment } from "../records.ts";
import { numberIn, parentsOf, stateOf, wasRemoved } from "./entry.ts";

/** A comment is an entry of its own, anywhere in the file, so each waits here for its post, still as HTML. */
const waiting = (source: Source): Notebook<SourceComment> => notebook(source.notes, "comment");

/** How many wait for each post. */
const counts = (source: Source): Notebook<number> => notebook(source.notes, "comments on");

export function noteComment(entry: Entry, source: Source, indexing: Indexing): void {
  const key = numberIn(entry.field("id"));
  const seen = notebook<true>(source.notes, "comment seen");
  // Takeout has the author's own comments a second time, in a feed of their own.
  if (key && seen.get(key)) return;
  seen.set(key, true);
  const state = stateOf(entry);
  const author = entry.child("author");
  const authorName = truncate(author.line("name"), limits.nameCharacters);
  const body = entry.html("content");
  if (wasRemoved(entry) || !body || /spam|trashed|emptied/.test(state)) {
    indexing.count("spam");
    return;
  }
  if (body.length > limits.blogCommentCharacters) {
    indexing.report({ type: "skipped", item: authorName, text: messages.inAComment(messages.tooComplex) });
    return;
  }
  const { post, comment } = parentsOf(entry);
  const place = counts(source).get(post) ?? 0;
  const email = truncate(author.field("email"), limits.addressCharacters);
  waiting(source).set(`${post} ${place}`, {
    key: key || `#${place}`,
    parentKey: comment || null,
    status: state === "live" ? "approved" : "pending",
    authorName,
    authorEmail: email && email !== "noreply@blogger.com" ? email : null,
    authorIp: null,
    authorUrl: truncate(author.field("uri"), limits.addressCharacters + 1) || null,
    body,
    createdAt: truncate(entry.field("published"), limits.nameCharacters),
  });
  counts(source).set(post, place + 1);
  indexing.count("comments");
}

/** How many comments have found their post. */
export const placedCount = (source: Source): Notebook<number> => notebook(source.notes, "comments placed");

export function commentsOn(post: string, source: Source, parts: PostParts): SourceComment[] {
  const length = counts(source).get(post) ?? 0;
  if (length > 0 && placedCount(source).get(post) === undefined) {
    placedCount(source).set(post, length);
    placedCount(source).set("", (placedCount(source).get("") ?? 0) + length);
  }
  const all = Array.from({ length }, (_, place) => waiting(source).get(`${post} ${place}`) ?? []).flat();
  return threaded(
    all.map((comment) => {
      const { markdown, warnings } = htmlToMarkdown(comment.body, { forComment: true });
      parts.warn(...warnings.map(messages.inAComment));
      return {
        ...comment,
        body: markdown,
        createdAt: parts.date([comment.createdAt ?? "", source.timeZone]),
      };
    }),
  );
}
