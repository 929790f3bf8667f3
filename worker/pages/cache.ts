import { createHash } from "node:crypto";
import { limits } from "#core/limits.ts";
import { SECOND } from "#core/units.ts";
import { alreadyHas } from "../media/file-response.ts";
import { type AppContext, originOf, statedLanguage } from "../platform/context.ts";
import { lastWriteMark } from "../platform/freshness.ts";
import { Recent } from "../platform/recent.ts";
import { type Counted, countView } from "../stats/count.ts";

/** A text that is the same for every stranger who speaks one language. */
export interface Document {
  body: string;
  headers: Record<string, string>;
  /** When it will change without anyone writing. */
  changesAt?: string | null;
  /** Whose view it is, on a blog that counts them. */
  counted?: Counted;
}

interface StoredPage extends Pick<Document, "headers" | "counted"> {
  body: Uint8Array<ArrayBuffer>;
  /** When reading for it began. */
  readAt: number;
  expiresAt: number;
}

/** The query parameters that change a cached page. Others, such as `utm_source`, share its entry. */
const keyParameters = ["page", "comments", "p", "page_id", "v"];

/** With one of these a page is for one reader's next step, and not worth keeping. */
const passingParameters = ["q", "author", "reply", "sent"];

/** All the cache there is on `workers.dev` and on an own server. */
const recent = new Recent<StoredPage>(limits.pageMemoryBytes);

const edge = (): Promise<Cache> => caches.open("pages");

function cacheKey(c: AppContext, url: URL): string {
  const query =
    url.search && new URLSearchParams([...url.searchParams].filter(([name]) => keyParameters.includes(name)));
  return `${originOf(c)}${url.pathname}?language=${statedLanguage(c) ?? ""}&${query}`;
}

/** Elsewhere a write is not known of, and only the page's short life bounds how old it can be. */
const isFresh = (page: StoredPage): boolean => page.readAt > lastWriteMark() && Date.now() < page.expiresAt;

async function fromEdge(key: string): Promise<StoredPage | undefined> {
  const response = await (await edge()).match(key);
  const facts = response?.headers.get("Satchel-Page");
  if (!response || !facts) return undefined;
  const page: StoredPage = { ...JSON.parse(facts), body: await response.bytes() };
  recent.set(key, page, page.body.length);
  return page;
}

function store(c: AppContext, key: string, page: StoredPage): void {
  const { body, ...facts } = page;
  const headers = {
    "Cache-Control": `max-age=${limits.pageCacheSeconds}`,
    "Satchel-Page": JSON.stringify(facts),
  };
  recent.set(key, page, page.body.length);
  c.executionCtx.waitUntil(edge().then((cache) => cache.put(key, new Response(body, { headers }))));
}

function toStored({ body: text, headers, changesAt, counted }: Document, readAt: number): StoredPage {
  const body = new TextEncoder().encode(text);
  const lifeEnds = readAt + limits.pageCacheSeconds * SECOND;
  return {
    body,
    counted,
    readAt,
    expiresAt: changesAt ? Math.min(lifeEnds, Date.parse(changesAt)) : lifeEnds,
    headers: {
      ...headers,
      // Weak, because Cloudflare compresses the bytes on their way out.
      ETag: `W/"${createHash("sha1").update(body).digest("base64url")}"`,
      // Browsers ask each time, so signing in shows at once and only the edge's copy can be old.
      "Cache-Control": headers["Cache-Control"] ?? "public, max-age=0, must-revalidate",
      Vary: "Accept-Language, Cookie, Authorization",
    },
  };
}

function answer(c: AppContext, { body, headers }: StoredPage): Response {
  const unchanged = alreadyHas(c.req.raw, headers.ETag ?? "");
  return unchanged ? new Response(null, { status: 304, headers }) : new Response(body, { headers });
}

/**
 * Serves strangers from this isolate's memory, else the data centre's cache, else `make`. Anyone signed
 * in always gets `make`'s own answer. A `Response` from it, such as a redirect, is never kept, and
 * neither is an error.
 */
export function cached(
  make: (c: AppContext) => Promise<Document | Response>,
): (c: AppContext) => Promise<Response> {
  return async (c) => {
    const { url } = c.var;
    const isPassing = passingParameters.some((name) => c.req.query(name) !== undefined);
    const bypass = c.var.viewer !== null || isPassing || c.req.header("Cache-Control")?.includes("no-cache");
    const key = cacheKey(c, url);
    if (!bypass) {
      const remembered = recent.get(key);
      // A cache that fails is only a cache that missed.
      const page =
        remembered && isFresh(remembered) ? remembered : await fromEdge(key).catch(() => undefined);
      if (page && isFresh(page)) {
        if (page.counted) countView(c, page.counted);
        return answer(c, page);
      }
    }

    const readAt = Date.now();
    const made = await make(c);
    if (made instanceof Response) return made;
    if (made.counted && !isPassing) countView(c, made.counted);
    if (c.var.viewer) return new Response(made.body, { headers: made.headers });
    const page = toStored(made, readAt);
    if (!bypass) store(c, key, page);
    return answer(c, page);
  };
}
