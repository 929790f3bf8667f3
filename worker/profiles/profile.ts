import { eq, type SQL, sql } from "drizzle-orm";
import type { Profile, ProfileChanges } from "#core/api/profiles.ts";
import { SatchelError } from "#core/errors.ts";
import { renderPiece } from "#core/markdown/render.ts";
import { RENDERER_VERSION } from "#core/markdown/version.ts";
import { mediaPath } from "#core/paths.ts";
import { noteRemovedKeys } from "../accounts/removals.ts";
import { imagesIn, mediaRefStatements, requireOwnImage } from "../media/refs.ts";
import { media } from "../media/table.ts";
import type { Database } from "../platform/database.ts";
import { found } from "../platform/errors.ts";
import { atomically, guard, guardFailed, type Statement } from "../platform/statements.ts";
import { instant } from "../platform/time.ts";
import { oldAuthorSlugs, profiles } from "./table.ts";

export async function readProfile(db: Database, id: number): Promise<Profile> {
  const { row, avatarName } = found(
    await db
      .select({ row: profiles, avatarName: media.filename })
      .from(profiles)
      .leftJoin(media, eq(media.id, profiles.avatarMediaId))
      .where(eq(profiles.userId, id))
      .get(),
  );
  const { userId, bioHtml, renderer, ...fields } = row;
  const avatarUrl =
    row.avatarMediaId && avatarName !== null ? mediaPath(row.avatarMediaId, avatarName) : null;
  return { ...fields, avatarUrl };
}

/** Nobody else has this slug or ever had it, so no old link can come to show another author. */
export function slugIsFree(slug: string | SQL, userId: number): SQL {
  return sql`(not exists (select 1 from ${profiles} where ${profiles.publicSlug} = ${slug} and ${profiles.userId} != ${userId})
    and not exists (select 1 from ${oldAuthorSlugs} where ${oldAuthorSlugs.slug} = ${slug} and ${oldAuthorSlugs.userId} != ${userId}))`;
}

/** A profile as signing up leaves it, but for its slug. */
export function blankProfile(username: string): Required<Omit<ProfileChanges, "publicSlug">> {
  return {
    displayName: username,
    bio: "",
    phone: null,
    links: [],
    avatarMediaId: null,
    timeZone: "UTC",
    locale: null,
  };
}

/** A new account's profile, whose slug is the username. */
export function firstProfile(db: Database, { id, username }: { id: number; username: string }): Statement[] {
  const profile = { userId: id, publicSlug: username, displayName: username, updatedAt: instant() };
  return [guard(slugIsFree(username, id)), db.insert(profiles).values(profile)];
}

/** The statements that make these changes, for one batch. With a `publicSlug` that is not free, its guard fails. */
export async function profileStatements(
  db: Database,
  userId: number,
  changes: ProfileChanges,
  origin?: string,
): Promise<Statement[]> {
  const current = await readProfile(db, userId);
  const next = { ...current, ...changes };
  const bio = next.bio ?? "";
  const { html, addresses } = renderPiece(bio, { images: await imagesIn(db, userId, [bio]) });
  const linked = next.links.map((link) => link.url);
  const use = {
    ownerId: userId,
    addresses: [...addresses, ...linked],
    mediaIds: next.avatarMediaId ? [next.avatarMediaId] : [],
  };
  const statements: Statement[] = [
    db
      .update(profiles)
      .set({
        ...changes,
        displayName: changes.displayName === "" ? next.publicSlug : changes.displayName,
        phone: changes.phone === "" ? null : changes.phone,
        bio: changes.bio === undefined ? undefined : bio,
        bioHtml: changes.bio === undefined ? undefined : html,
        renderer: changes.bio === undefined ? undefined : RENDERER_VERSION,
        updatedAt: instant(),
      })
      .where(eq(profiles.userId, userId)),
  ];
  if ([changes.bio, changes.links, changes.avatarMediaId].some((change) => change !== undefined)) {
    statements.push(...mediaRefStatements(userId, "profile", [use], origin));
  }
  if (next.publicSlug === current.publicSlug) return statements;
  return [
    guard(slugIsFree(next.publicSlug, userId)),
    db.insert(oldAuthorSlugs).values({ slug: current.publicSlug, userId }).onConflictDoNothing(),
    db.delete(oldAuthorSlugs).where(eq(oldAuthorSlugs.slug, next.publicSlug)),
    ...statements,
  ];
}

/** The fields whose value the changes take away, and that may be left blank by it. */
function clearedFields(current: Profile, changes: ProfileChanges): string[] {
  const isEmpty = (value: unknown): boolean => !value || (Array.isArray(value) && value.length === 0);
  const emptied = (["bio", "links", "avatarMediaId"] as const).filter(
    (field) => changes[field] !== undefined && isEmpty(changes[field]) && !isEmpty(current[field]),
  );
  // A display name is blank when it is the username, so any change away from a chosen one may clear it.
  const isRenamed = (changes.displayName ?? current.displayName) !== current.displayName;
  return isRenamed ? [...emptied, "displayName"] : emptied;
}

export async function changeProfile(
  db: Database,
  userId: number,
  changes: ProfileChanges,
  origin: string,
): Promise<Profile> {
  if (changes.avatarMediaId) await requireOwnImage(db, userId, changes.avatarMediaId);
  const cleared = clearedFields(await readProfile(db, userId), changes);
  try {
    await atomically(db, [
      ...(await profileStatements(db, userId, changes, origin)),
      ...noteRemovedKeys("profile", userId, cleared),
    ]);
  } catch (error) {
    if (!guardFailed(error)) throw error;
    throw new SatchelError(409, "SLUG_TAKEN", {
      en: "Another author has that address.",
      zh: "该地址已被其他作者使用。",
    });
  }
  return readProfile(db, userId);
}
