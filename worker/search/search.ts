import { and, eq, type SQL, sql } from "drizzle-orm";
import { listOf, offsetOf, type Paging } from "#core/api/common.ts";
import type { OwnSearchQuery, SearchQuery, SearchResults } from "#core/api/search.ts";
import { limits } from "#core/limits.ts";
import { highlighter, stemOf } from "#core/search/snippet.ts";
import { matchExpression, type Phrase, parseQuery } from "#core/search/terms.ts";
import { hasShortAddresses } from "../blog/choices.ts";
import { media } from "../media/table.ts";
import type { Database } from "../platform/database.ts";
import { passes } from "../posts/list.ts";
import { toPostSummary } from "../posts/read.ts";
import { posts, workingCopies } from "../posts/table.ts";
import { isListed } from "../posts/visibility.ts";
import { profiles } from "../profiles/table.ts";
import { searchTexts } from "./table.ts";
import { postSearch, titleSearch } from "./virtual-tables.ts";

export interface Search extends Paging {
  phrases: Phrase[];
  expression: string;
  /** Which posts may be found. */
  among: SQL | undefined;
  /** Selects the ids of posts that match although the index does not know it. */
  unindexed?: SQL;
}

export function publicSearch({ q, author, page, pageSize }: SearchQuery): Search {
  const phrases = parseQuery(q);
  const slug = author?.replace(/^@/, "").normalize("NFKC");
  const byAuthor = sql`${posts.userId} = (select ${profiles.userId} from ${profiles} where ${profiles.publicSlug} = ${slug})`;
  const among = and(isListed(), slug ? byAuthor : undefined);
  return { phrases, expression: matchExpression(phrases), among, page, pageSize };
}

export function ownSearch(userId: number, { q, page, pageSize, ...filters }: OwnSearchQuery): Search {
  const phrases = parseQuery(q);
  const among = passes(userId, filters);
  // An autosave leaves the index alone. Working copies are few, so they are read through.
  const { postId, title, bodyMarkdown } = workingCopies;
  const words = JSON.stringify(phrases.flat().map(({ text }) => text));
  const unindexed = sql`select ${postId} from ${workingCopies} cross join ${posts} on ${posts.id} = ${postId}
    where ${eq(workingCopies.userId, userId)} and ${among} and ${words} <> '[]' and not exists (
      select 1 from json_each(${words}) where not instr(lower(${title} || ' ' || ${bodyMarkdown}), value))`;
  return { phrases, expression: matchExpression(phrases, true), among, unindexed, page, pageSize };
}

/**
 * One page of ids, best first, each with the total. Past the last page there is one row with no id. A lower
 * score is better: a title that has every phrase comes first, and BM25 orders the rest.
 */
function ranking(search: Search): SQL {
  const newest = (index: typeof postSearch | typeof titleSearch, score: SQL): SQL => sql`
    select * from (select ${index}.rowid as hit_id, ${score} from ${index}
      cross join ${posts} on ${posts.id} = ${index}.rowid
      where ${index} match ${search.expression} and ${search.among}
      order by ${index}.rowid desc limit ${limits.searchRankedPosts})`;
  return sql`(
    with found as materialized (
      select hit_id, min(tier) as tier, sum(score) as score from (
        ${newest(titleSearch, sql`0 as tier, bm25(${titleSearch}) as score`)}
        union all ${newest(postSearch, sql`1, bm25(${postSearch}, 8, 4, 1, 1)`)}
        ${search.unindexed && sql`union all select *, 1, 0 from (${search.unindexed})`})
      group by hit_id)
    select * from (select count(*) as total from found) left join (
      select * from found order by tier, score, hit_id desc limit ${search.pageSize} offset ${offsetOf(search)})) hit`;
}

/** How much of a long post leaves D1 for a snippet to be chosen from, and how much of it is before the match. */
const PASSAGE = 12_000;
const LEAD = 200;

export async function runSearch(db: Database, search: Search): Promise<SearchResults> {
  const tokens = search.phrases.flat().map(stemOf);
  const longest = tokens.reduce((best, token) => (token.length > best.length ? token : best), "");
  const start = sql<number>`iif(octet_length(${searchTexts.words}) <= ${PASSAGE}, 1,
    max(1, instr(lower(${searchTexts.words}), ${longest}) - ${LEAD}))`;
  const rows = await db
    .select({
      total: sql<number>`hit.total`,
      row: posts,
      author: {
        publicSlug: profiles.publicSlug,
        displayName: profiles.displayName,
        timeZone: profiles.timeZone,
      },
      short: hasShortAddresses(profiles.userId),
      coverName: media.filename,
      passage: sql<string | null>`substr(${searchTexts.words}, ${start}, ${PASSAGE})`.as("passage"),
      start: start.as("start"),
    })
    .from(ranking(search))
    .leftJoin(posts, eq(posts.id, sql`hit.hit_id`))
    .leftJoin(profiles, eq(profiles.userId, posts.userId))
    .leftJoin(media, eq(media.id, posts.coverMediaId))
    .leftJoin(searchTexts, eq(searchTexts.postId, posts.id))
    .orderBy(sql`hit.tier, hit.score, hit.hit_id desc`);

  const highlight = highlighter(search.phrases);
  const items = rows.flatMap(({ row, author, short, coverName, passage, start }) => {
    if (!row || !author) return [];
    const snippets = [highlight.snippet(passage ?? "", start > 1), highlight.snippet(row.excerpt, false)];
    return {
      ...toPostSummary({ row, authorSlug: author.publicSlug, short, coverName }),
      author,
      language: row.language,
      highlightedTitle: highlight.whole(row.title),
      snippet: snippets.find((pieces) => pieces.some(({ match }) => match)) ?? snippets[0] ?? [],
    };
  });
  const list = listOf(items, rows[0]?.total, search);
  return { ...list, capped: list.total >= limits.searchRankedPosts };
}
