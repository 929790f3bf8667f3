import { renderComment } from "#core/markdown/render.ts";
import { comments } from "../../comments/table.ts";
import { reserveIds } from "../../platform/statements.ts";
import { instant } from "../../platform/time.ts";
import { db, visitor, watch } from "../../testing/site.ts";

export { png } from "./picture.ts";

/** What someone, a stranger unless named, gets at an address. */
export async function read(path, who = visitor(), headers = {}) {
  const response = await who.fetch(path, { headers });
  const bytes = await response.bytes();
  const text = new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
  return {
    status: response.status,
    headers: response.headers,
    location: response.headers.get("Location"),
    bytes,
    text,
  };
}

/** The titles in a list of posts or events, in order. */
export const titlesIn = (html) =>
  [...html.matchAll(/<li[^>]*>(?:<p.*?<\/p>|<img[^>]*>|<div[^>]*><\/div>)??<h[23][^>]*>(.*?)<\/h[23]>/g)].map(
    ([, title]) => title.replace(/<[^>]*>/g, ""),
  );

/** The trips to D1 that `action` causes, each with its statements. */
export async function tripsDuring(action) {
  const trips = [];
  watch.before = ({ service, invocation, statements }) =>
    void (
      service === "D1" &&
      invocation.includes(" /") &&
      trips.push(statements.map(({ sql, values }) => ({ sql, values })))
    );
  await action();
  watch.before = undefined;
  return trips;
}

/** An approved comment, put straight into the table as an import does. */
export async function storedComment(owner, post, fields = {}) {
  const id = await reserveIds(db, comments);
  const { body = "Well said.", ...rest } = fields;
  const row = {
    id,
    userId: owner.id,
    postId: post.id,
    status: "approved",
    authorName: "Guest",
    createdAt: instant(),
  };
  await db.insert(comments).values({ ...row, body, html: renderComment(body), ...rest });
  return id;
}
