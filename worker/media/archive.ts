import { eq, sql } from "drizzle-orm";
import { mediaPath } from "#core/paths.ts";
import { recordSet } from "../platform/record-set.ts";
import { media, mediaRefs } from "./table.ts";
import { ofOwner, ref } from "./visibility.ts";

export const mediaAssetsSet = recordSet({
  name: "mediaAssets",
  tables: [media],
  fields: {
    id: media.id,
    objectKey: media.objectKey,
    filename: media.filename,
    contentType: media.contentType,
    bytes: media.bytes,
    sha256: media.sha256,
    width: media.width,
    height: media.height,
    createdAt: media.createdAt,
  },
  from: (userId) => sql`${media} where ${media.userId} = ${userId}`,
  orderBy: [media.id],
  // The key pins the bytes for the export, and means nothing outside this site.
  records: (rows, { fileOf }) =>
    rows.map(({ objectKey, ...row }) => ({
      ...row,
      url: mediaPath(row.id, row.filename),
      file: fileOf(row.id),
    })),
  personal: {},
  uploads: [],
  restore: { shape: "imported" },
});

export const mediaRefsSet = recordSet({
  name: "mediaRefs",
  tables: [mediaRefs],
  fields: { mediaId: ref.mediaId, ownerType: ref.ownerType, ownerId: ref.ownerId },
  // No foreign key ties a reference to its owner, and an archive must not point at what it lacks.
  from: (userId) => sql`${media} join ${mediaRefs} ${ref} on ${ref.mediaId} = ${media.id}
    where ${media.userId} = ${userId} and ${ofOwner((use) => (use.hiddenBy ? undefined : eq(use.userId, userId)))}`,
  orderBy: [ref.mediaId, ref.ownerType, ref.ownerId],
  records: (rows) => rows,
  personal: {},
  uploads: [],
  restore: { shape: "none", because: "uses are worked out again from the restored records" },
});
