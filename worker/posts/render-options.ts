import { eq } from "drizzle-orm";
import { diagramsFor } from "#core/markdown/diagrams.ts";
import type { RenderOptions } from "#core/markdown/render.ts";
import { blogs } from "../blog/table.ts";
import { imagesIn, imagesUsedBy } from "../media/refs.ts";
import type { Database } from "../platform/database.ts";

const breaksChosen = (db: Database, userId: number): Promise<{ breaks: boolean } | undefined> =>
  db.select({ breaks: blogs.keepLineBreaks }).from(blogs).where(eq(blogs.userId, userId)).get();

/** What rendering these bodies of one author needs besides their text. Two queries at most. */
export async function renderOptionsFor(
  db: Database,
  userId: number,
  bodies: string[],
): Promise<RenderOptions> {
  const [images, diagrams, blog] = await Promise.all([
    imagesIn(db, userId, bodies),
    diagramsFor(bodies),
    bodies.some((body) => /[\r\n]/.test(body)) ? breaksChosen(db, userId) : undefined,
  ]);
  return { images, diagrams, breaks: blog?.breaks };
}

/** The same for a post's stored body, asked for while that is still being read. */
export async function storedRenderOptions(
  db: Database,
  userId: number,
  postId: number,
  body: Promise<string>,
): Promise<RenderOptions> {
  const [images, blog, diagrams] = await Promise.all([
    imagesUsedBy(db, userId, "post", postId),
    breaksChosen(db, userId),
    body.then((markdown) => diagramsFor([markdown])),
  ]);
  return { images, diagrams, breaks: blog?.breaks };
}
