import { and, eq, not } from "drizzle-orm";
import type { DraftLink } from "#core/api/draft-links.ts";
import { SatchelError } from "#core/errors.ts";
import { draftLinkPath } from "#core/paths.ts";
import { newToken } from "../accounts/secrets.ts";
import type { Database } from "../platform/database.ts";
import { found } from "../platform/errors.ts";
import { instant } from "../platform/time.ts";
import { messages } from "./messages.ts";
import { isOwnPost } from "./read.ts";
import { draftLinks, posts } from "./table.ts";
import { isShareable } from "./visibility.ts";

interface Sharing {
  mayShare: boolean;
  link: { token: string; createdAt: string } | null;
}

async function sharingOf(db: Database, userId: number, postId: number): Promise<Sharing> {
  const { token, createdAt } = draftLinks;
  return found(
    await db
      .select({ link: { token, createdAt }, mayShare: isShareable().mapWith(Boolean) })
      .from(posts)
      .leftJoin(draftLinks, and(eq(draftLinks.postId, posts.id), not(draftLinks.spent), isShareable()))
      .where(isOwnPost(userId, postId))
      .get(),
  );
}

const toDraftLink = ({ token, createdAt }: NonNullable<Sharing["link"]>, origin: string): DraftLink => ({
  url: origin + draftLinkPath(token),
  createdAt,
});

export async function readDraftLink(
  db: Database,
  userId: number,
  postId: number,
  origin: string,
): Promise<DraftLink | null> {
  const { link } = await sharingOf(db, userId, postId);
  return link && toDraftLink(link, origin);
}

export async function makeDraftLink(
  db: Database,
  userId: number,
  postId: number,
  origin: string,
): Promise<DraftLink> {
  const { link, mayShare } = await sharingOf(db, userId, postId);
  if (!mayShare) throw new SatchelError(409, "NOT_A_DRAFT", messages.notADraft);
  if (link) return toDraftLink(link, origin);
  const made = { token: newToken(), createdAt: instant(), spent: false };
  await db
    .insert(draftLinks)
    .values({ postId, ...made })
    .onConflictDoUpdate({ target: draftLinks.postId, set: made });
  return toDraftLink(made, origin);
}

export async function withdrawDraftLink(db: Database, userId: number, postId: number): Promise<void> {
  await sharingOf(db, userId, postId);
  await db.delete(draftLinks).where(eq(draftLinks.postId, postId));
}
