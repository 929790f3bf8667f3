import { type SQL, sql } from "drizzle-orm";
import type { MediaUse } from "#core/api/media.ts";
import type { Language } from "#core/language.ts";
import { uploadUses } from "../platform/record-set.ts";
import { media, mediaRefs } from "./table.ts";
import { ofOwner, ref } from "./visibility.ts";

/** A logo can be in every post. The rest are only counted. */
const USES_NAMED = 20;

type StoredUse = Omit<MediaUse, "label" | "url" | "inTrash"> & { inTrash: number | null };

export const isUsed = (mediaId: unknown): SQL =>
  sql`exists ${sql`(select 1 from ${mediaRefs} where ${mediaRefs.mediaId} = ${mediaId})`}`;

function listedRefs(): SQL {
  const hidden = uploadUses().flatMap(({ ownerType, hiddenBy }) =>
    hiddenBy
      ? sql`and not (${ref.ownerType} = ${ownerType} and exists (select 1 from ${mediaRefs}
          where ${mediaRefs.mediaId} = ${ref.mediaId} and ${mediaRefs.ownerType} = ${hiddenBy}
            and ${mediaRefs.ownerId} = ${ref.ownerId}))`
      : [],
  );
  return sql`${mediaRefs} ${ref} where ${ref.mediaId} = ${media.id} ${sql.join(hidden, sql` `)}`;
}

export const useCount = (): SQL<number> => sql`(select count(*) from ${listedRefs()})`;

/** The first few uses of an upload, as the library names them. */
export function namedUses(language: Language): SQL<MediaUse[]> {
  const described = sql`json_object('ownerType', ${ref.ownerType}, 'ownerId', ${ref.ownerId},
    'title', ${ofOwner(({ title }) => title?.getSQL())}, 'inTrash', ${ofOwner(({ inTrash }) => inTrash)})`;
  return sql`(select json_group_array(json(use))
    from (select ${described} as use from ${listedRefs()} limit ${USES_NAMED}))`.mapWith((json: string) =>
    (JSON.parse(json) as StoredUse[]).flatMap((stored) => {
      const use = { ...stored, inTrash: Boolean(stored.inTrash) };
      const place = uploadUses()
        .find(({ ownerType }) => ownerType === use.ownerType)
        ?.place(use);
      return place ? { ...use, label: place.label[language], url: place.url } : [];
    }),
  );
}
