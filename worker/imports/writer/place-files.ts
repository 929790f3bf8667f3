import { and, eq, sql } from "drizzle-orm";
import mime from "mime";
import { media } from "../../media/table.ts";
import { among, reserveIds } from "../../platform/statements.ts";
import type { MediaPlace } from "../notes.ts";
import { deletedIds } from "../restore/revive.ts";
import type { Run } from "../run.ts";
import { importedRecords } from "../table.ts";
import type { LoadedFile } from "./load-file.ts";

interface Placed {
  places: Map<LoadedFile, MediaPlace>;
  /** The files that have to be stored, by the id that each will have. */
  fresh: Map<number, LoadedFile>;
}

const identityOf = ({ sha256, filename }: { sha256: string | null; filename: string }): string =>
  `${sha256} ${filename}`;

/** The account's files with these bytes, as they were stored or as an earlier import was given them. */
async function filesAlike({ db, userId }: Run, files: LoadedFile[]): Promise<Map<string, MediaPlace[]>> {
  const digests = files.map((file) => file.sha256);
  const { id, filename, contentType } = media;
  const { fingerprint, recordId, kind } = importedRecords;
  const rows = await db
    .select({ id, filename, contentType, sha256: sql<string>`${media.sha256}` })
    .from(media)
    .where(and(eq(media.userId, userId), among(media.sha256, digests)))
    .union(
      db
        .select({ id, filename, contentType, sha256: sql<string>`${fingerprint}` })
        .from(importedRecords)
        .crossJoin(media)
        .where(
          and(
            eq(importedRecords.userId, userId),
            among(fingerprint, digests),
            eq(kind, "media"),
            eq(id, recordId),
          ),
        ),
    );
  return Map.groupBy(
    rows.sort((a, b) => a.id - b.id),
    identityOf,
  );
}

/** An archive's uploads stay apart even where two are alike, as they were in the account it came from. */
function knownPlace({ notes, state }: Run, file: LoadedFile, alike: MediaPlace[]): MediaPlace | undefined {
  const { archived } = file.upload;
  if (!archived) return notes.previewedFiles.get(identityOf(file)) ?? alike[0];
  const free = alike.filter((place) => !notes.claimed("media").get(place.id));
  return (state.lineage?.isOwn && free.find((place) => place.id === archived.id)) || free[0];
}

/** Decides for each file whether the account has it, and gives the others their ids, but not those an archive lacks. */
export async function placeFiles(run: Run, files: LoadedFile[]): Promise<Placed> {
  const alike = await filesAlike(run, files);
  const deletedIdOf = await deletedIds(run, files);
  const firstId = await reserveIds(run.db, media, files.length);
  const { places, fresh }: Placed = { places: new Map(), fresh: new Map() };
  for (const file of files) {
    const identity = identityOf(file);
    const others = alike.get(identity) ?? [];
    const known = knownPlace(run, file, others);
    const isLost = file.upload.archived?.lost !== undefined;
    if (isLost && !known) continue;
    const deletedId = isLost ? undefined : deletedIdOf(file, known);
    let place = deletedId ? undefined : known;
    if (!place) {
      const { filename } = file;
      place = { id: deletedId ?? firstId + fresh.size, filename, contentType: mime.getType(filename) ?? "" };
      fresh.set(place.id, file);
      alike.set(identity, [...others, place]);
      // A preview stores no row for a later step to find.
      if (run.isPreview) run.notes.previewedFiles.set(identity, place);
    }
    if (file.upload.archived) run.notes.claimed("media").set(place.id, true);
    places.set(file, place);
  }
  return { places, fresh };
}
