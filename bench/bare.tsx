// The baselines: the least a Worker can do to get the same job done. It runs beside Satchel, in the same workerd.
import type { D1Database, R2Bucket, R2ObjectBody, R2UploadedPart } from "@cloudflare/workers-types";
import { eq } from "drizzle-orm";
import { drizzle } from "drizzle-orm/d1";
import { sqliteTable, text } from "drizzle-orm/sqlite-core";
import { Hono } from "hono";
import { render } from "preact-render-to-string";
import { MiB } from "#core/units.ts";

const PART_BYTES = 8 * MiB;

const posts = sqliteTable("posts", { slug: text().primaryKey(), html: text().notNull() });

async function keysOfSize(bucket: R2Bucket, bytes: number): Promise<string[]> {
  const keys: string[] = [];
  for (let cursor: string | undefined, more = true; more; ) {
    const page = await bucket.list({ cursor });
    keys.push(...page.objects.filter(({ size }) => size === bytes).map(({ key }) => key));
    [cursor, more] = [page.truncated ? page.cursor : undefined, page.truncated];
  }
  return keys;
}

async function read(bucket: R2Bucket, key: string): Promise<Uint8Array> {
  return new Uint8Array(await ((await bucket.get(key)) as R2ObjectBody).arrayBuffer());
}

async function copy(bucket: R2Bucket, keys: string[]): Promise<void> {
  const upload = await bucket.createMultipartUpload("copy");
  const parts: R2UploadedPart[] = [];
  const part = new Uint8Array(PART_BYTES);
  let filled = 0;
  for (const key of keys) {
    for (let rest = await read(bucket, key); rest.length > 0; ) {
      const piece = rest.subarray(0, PART_BYTES - filled);
      part.set(piece, filled);
      [rest, filled] = [rest.subarray(piece.length), (filled + piece.length) % PART_BYTES];
      if (filled === 0) parts.push(await upload.uploadPart(parts.length + 1, part));
    }
  }
  if (filled > 0) parts.push(await upload.uploadPart(parts.length + 1, part.subarray(0, filled)));
  await upload.complete(parts);
}

export default new Hono<{ Bindings: { DB: D1Database; BUCKET: R2Bucket } }>()
  .put("/posts/:slug", async (c) => {
    await c.env.DB.exec("CREATE TABLE IF NOT EXISTS posts (slug TEXT PRIMARY KEY, html TEXT NOT NULL)");
    await drizzle(c.env.DB)
      .insert(posts)
      .values({ slug: c.req.param("slug"), html: await c.req.text() });
    return c.body(null, 204);
  })
  .get("/posts/:slug", async (c) => {
    const post = await drizzle(c.env.DB)
      .select()
      .from(posts)
      .where(eq(posts.slug, c.req.param("slug")))
      .get();
    if (!post) return c.notFound();
    const page = (
      <html lang="en">
        <head>
          <title>{post.slug}</title>
        </head>
        <body>
          <article dangerouslySetInnerHTML={{ __html: post.html }} />
        </body>
      </html>
    );
    return c.html(`<!doctype html>${render(page)}`);
  })
  .post("/copy/:bytes", async (c) => {
    const keys = await keysOfSize(c.env.BUCKET, Number(c.req.param("bytes")));
    const start = Date.now();
    await copy(c.env.BUCKET, keys);
    return c.json({ files: keys.length, ms: Date.now() - start });
  });
