import { eq } from "drizzle-orm";
import { diagramsFor } from "#core/markdown/diagrams.ts";
import type { RenderOptions } from "#core/markdown/render.ts";
import { blogs } from "../blog/table.ts";
import { imagesIn } from "../media/refs.ts";
import type { Database } from "../platform/database.ts";

/** What rendering these bodies of one author needs besides their text. Two queries at most. */
export async function renderOptionsFor(
  db: Database,
  userId: number,
  bodies: string[],
): Promise<RenderOptions> {
  const [images, diagrams, blog] = await Promise.all([
    imagesIn(db, userId, bodies),
    diagramsFor(bodies),
    bodies.some((body) => /[\r\n]/.test(body))
      ? db.select({ breaks: blogs.keepLineBreaks }).from(blogs).where(eq(blogs.userId, userId)).get()
      : undefined,
  ]);
  return { images, diagrams, breaks: blog?.breaks };
}
