import { sql } from "drizzle-orm";
import { type ProfileChanges, profileChangesSchema } from "#core/api/profiles.ts";
import type { ProfileRecord } from "#core/archive/records.ts";
import { languageNames } from "#core/language.ts";
import { linkedAs } from "../media/refs.ts";
import { recordSet } from "../platform/record-set.ts";
import { restoreObject } from "../platform/restore.ts";
import { messages } from "./messages.ts";
import { blankProfile, profileStatements, readProfile } from "./profile.ts";
import { oldAuthorSlugs, profiles } from "./table.ts";

/** The blog's addresses are not among these: links depend on them, so a restore settles them first of all. */
const restore = restoreObject<ProfileRecord, Omit<ProfileChanges, "publicSlug">>({
  fields: {
    displayName: { name: messages.displayName, isPublic: true },
    bio: { name: messages.bio, isPublic: true, isProse: true },
    links: { name: messages.links, isPublic: true },
    avatarMediaId: { name: messages.avatar, isPublic: true },
    phone: { name: messages.phone },
    timeZone: { name: messages.timeZone },
    locale: { name: messages.locale, choices: languageNames },
  },
  schema: profileChangesSchema,
  blank: blankProfile,
  async read({ db, userId }) {
    const values = await readProfile(db, userId);
    const savedAt = sql`(select ${profiles.updatedAt} from ${profiles} where ${profiles.userId} = ${userId})`;
    return { values, isStill: sql`${savedAt} = ${values.updatedAt}` };
  },
  toValues: (record, { relink, relinkAddress, imageId }) => ({
    displayName: record.displayName || undefined,
    bio: relink(record.bio),
    links: record.links.map(({ label, url }) => ({ label, url: relinkAddress(url) })),
    avatarMediaId: imageId(record.avatarMediaId),
    phone: record.phone || null,
    timeZone: record.timeZone,
    locale: record.locale,
  }),
  write: ({ db, userId, origin }, changes) => profileStatements(db, userId, changes, origin),
});

export const profileSet = recordSet({
  name: "profile",
  tables: [profiles, oldAuthorSlugs],
  fields: {
    displayName: profiles.displayName,
    bio: profiles.bio,
    phone: profiles.phone,
    links: profiles.links,
    avatarMediaId: profiles.avatarMediaId,
    publicSlug: profiles.publicSlug,
    oldSlugs: sql<
      string[] | undefined
    >`json((select json_group_array(${oldAuthorSlugs.slug} order by ${oldAuthorSlugs.slug})
      from ${oldAuthorSlugs} where ${oldAuthorSlugs.userId} = ${profiles.userId}))`,
    timeZone: profiles.timeZone,
    locale: profiles.locale,
    updatedAt: profiles.updatedAt,
  },
  from: (userId) => sql`${profiles} where ${profiles.userId} = ${userId}`,
  orderBy: [profiles.userId],
  // An export that began before an upgrade has copied no `oldSlugs`.
  records: (rows) => rows.map((row) => ({ ...row, oldSlugs: row.oldSlugs ?? [] })),
  personal: { phone: "phone" },
  uploads: [
    {
      ownerType: "profile",
      table: profiles,
      id: profiles.userId,
      userId: profiles.userId,
      markdown: sql`(select coalesce(group_concat(${linkedAs(sql`link.value ->> 'url'`)}, ''), '')
        from json_each(${profiles.links}) link) || ${profiles.bio}`,
      isPublic: () => sql`true`,
      place: () => ({ label: messages.yourProfile, url: "/me/profile" }),
    },
  ],
  restore,
});
