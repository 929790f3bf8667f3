import { sql } from "drizzle-orm";
import { indexTerms } from "#core/search/terms.ts";
import { truncate } from "#core/slug.ts";
import { among, insertRows, type Statement } from "../platform/statements.ts";
import type { PostWords } from "../posts/followers.ts";
import { searchTexts } from "./table.ts";
import { postSearch, titleSearch } from "./virtual-tables.ts";

// At three bytes each, this many UTF-16 units fit one of D1's values. Twice as many hold the longest post's terms.
const VALUE_CHARACTERS = 610_000;

function entry({ id, title, excerpt, tags, text }: PostWords): typeof postSearch.$inferInsert {
  const terms = indexTerms(text);
  const cut = terms.length > VALUE_CHARACTERS ? terms.lastIndexOf(" ", VALUE_CHARACTERS) + 1 : terms.length;
  return {
    rowid: id,
    title: indexTerms(title),
    labels: indexTerms([...tags, excerpt].join("\n")),
    body: terms.slice(0, cut),
    overflow: truncate(terms.slice(cut), VALUE_CHARACTERS),
  };
}

/** Posts of every status are indexed. Who may find one is decided by each search. */
export function indexStatements(posts: PostWords[]): Statement[] {
  const entries = posts.map(entry);
  const titles = entries.map(({ rowid, title }) => ({ rowid, title }));
  const texts = posts.map(({ id, text }) => ({
    postId: id,
    words: truncate(text.normalize("NFC"), VALUE_CHARACTERS),
  }));
  return [
    ...unindexStatements(posts.map((post) => post.id)),
    ...insertRows(postSearch, entries),
    ...insertRows(titleSearch, titles),
    ...insertRows(searchTexts, texts, "replace"),
  ];
}

/** Needed before posts are deleted: no cascade reaches a virtual table. */
export function unindexStatements(postIds: number[]): Statement[] {
  return [postSearch, titleSearch].map(
    (table) => sql`delete from ${table} where ${among(table.rowid, postIds)}`,
  );
}
