import { and, eq, gt, lt, type SQL, type SQLWrapper, sql } from "drizzle-orm";
import { RENDERER_VERSION } from "#core/markdown/version.ts";
import { KiB } from "#core/units.ts";
import type { Env } from "../env.ts";
import type { Database } from "./database.ts";
import { Slot } from "./feature.ts";
import { plainJob } from "./jobs/plain-job.ts";
import { SITE } from "./objects/address.ts";
import { among, guard, type Statement } from "./statements.ts";

const ROWS_A_STEP = 100;
const BYTES_A_STEP = 256 * KiB;

/** Rows that hold HTML made from Markdown, in a table with a `rendererColumn`. */
export interface StoredHtml {
  /** For checkpoints, so it never changes. */
  name: string;
  from: SQLWrapper;
  /** `stamp` is anything that changes whenever the Markdown does. */
  columns: Record<"id" | "userId" | "renderer" | "markdown" | "stamp", SQLWrapper>;
  /** Stores fresh HTML and `RENDERER_VERSION` for these rows of one user's. It changes no date or version. */
  renew(db: Database, userId: number, rows: { id: number; markdown: string }[]): Promise<Statement[]>;
}

export const storedHtml = new Slot<StoredHtml>();

/** The site's task renews what older renderers made. A user's renews all of theirs, after a setting changed. */
type Renewal = { version: number } | { askedAt: string };

interface Position {
  name: string;
  after: number;
  done: number;
}

const wanted = ({ columns }: StoredHtml, userId: number): SQL =>
  userId === SITE ? lt(columns.renderer, RENDERER_VERSION) : eq(columns.userId, userId);

/** The next rows in id order: as many of one user's as fit a step, and at least one. */
async function nextRows(
  db: Database,
  html: StoredHtml,
  where: SQL | undefined,
  share: number,
): Promise<{ id: number; userId: number }[]> {
  const { id, userId, markdown } = html.columns;
  const rows = await db.all<{ id: number; userId: number; bytes: number }>(
    sql`select ${id} as id, ${userId} as userId, octet_length(${markdown}) as bytes from ${html.from}
      where ${where} order by ${id} limit ${Math.ceil(ROWS_A_STEP * share)}`,
  );
  let bytes = 0;
  const end = rows.findIndex((row) => {
    const isFull = bytes >= BYTES_A_STEP * share;
    bytes += row.bytes;
    return isFull || row.userId !== rows[0]?.userId;
  });
  return end < 0 ? rows : rows.slice(0, end);
}

async function renewRows(
  db: Database,
  html: StoredHtml,
  userId: number,
  ids: number[],
): Promise<Statement[]> {
  const { id, markdown, stamp } = html.columns;
  const stamped = sql`${id} || ' ' || ${stamp}`;
  const rows = await db.all<{ id: number; markdown: string; stamped: string }>(
    sql`select ${id} as id, ${markdown} as markdown, ${stamped} as stamped from ${html.from} where ${among(id, ids)}`,
  );
  const asRead = and(
    among(id, ids),
    among(
      stamped,
      rows.map((row) => row.stamped),
    ),
  );
  const unchanged = guard(sql`(select count(*) from ${html.from} where ${asRead}) = ${rows.length}`);
  return [unchanged, ...(await html.renew(db, userId, rows))];
}

export const renewHtml = plainJob<Renewal, Position>({
  kind: "renew-html",
  shrinks: true,
  async step({ db, userId, share }, _renewal, position) {
    const all = storedHtml.all();
    const place = all.findIndex(({ name }) => name === position?.name);
    const html = all[place];
    if (!position || !html) {
      const counts = all.map((one) => sql`(select count(*) from ${one.from} where ${wanted(one, userId)})`);
      const progress = await db.get<{ total: number }>(sql`select ${sql.join(counts, sql` + `)} as total`);
      return {
        checkpoint: all[0] && progress.total > 0 ? { name: all[0].name, after: 0, done: 0 } : null,
        progress,
      };
    }
    const rows = await nextRows(
      db,
      html,
      and(wanted(html, userId), gt(html.columns.id, position.after)),
      share,
    );
    const last = rows.at(-1);
    const following = all[place + 1];
    if (!last) return { checkpoint: following ? { ...position, name: following.name, after: 0 } : null };
    const done = position.done + rows.length;
    const statements = await renewRows(
      db,
      html,
      last.userId,
      rows.map((row) => row.id),
    );
    return { checkpoint: { ...position, after: last.id, done }, statements, progress: { done } };
  },
});

export async function renewAfterUpgrade(env: Env, db: Database): Promise<void> {
  const renewal = { version: RENDERER_VERSION };
  if (!(await renewHtml.hasSucceeded(db, SITE, renewal))) await renewHtml.start(env, db, SITE, renewal);
}
