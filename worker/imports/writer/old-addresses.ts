import type { AddressTarget, SourceAddress } from "#core/imports/records.ts";
import { limits } from "#core/limits.ts";
import { addressKey } from "#core/old-addresses.ts";
import { encodePart, mediaPath } from "#core/paths.ts";
import { tidyTags } from "#core/tags.ts";
import { targetsOf } from "../../old-addresses/follow.ts";
import { oldAddresses } from "../../old-addresses/table.ts";
import { insertRows, reserveIds } from "../../platform/statements.ts";
import { OwnedRows } from "../restore/owned-rows.ts";
import type { Run } from "../run.ts";
import { placeOfMedia } from "./links.ts";
import { passOver, stage } from "./staged.ts";

export function stageAddress(run: Run, { path, target }: SourceAddress): void {
  const key = addressKey(path);
  if (key === "/" || key.length > limits.addressCharacters || run.notes.stagedAddresses.get(key)) return;
  run.notes.stagedAddresses.set(key, true);
  stage(run, "address", { type: "address", path: key, target });
}

function pathOf(run: Run, target: AddressTarget): string | undefined {
  switch (target.to) {
    case "home":
      return "/";
    case "feed":
      return "/feed.xml";
    case "archive":
      return "/archive";
    case "tags":
      return "/tags";
    case "month":
      return `/archive#year-${target.month.slice(0, 4)}`;
    case "tag": {
      const [tag] = target.tag.length <= limits.tagCharacters ? tidyTags([target.tag]) : [];
      return tag && `/tags/${encodePart(tag)}`;
    }
    case "upload": {
      const file = placeOfMedia(run, target.link);
      return file ? mediaPath(file.id, file.filename) : undefined;
    }
  }
}

/** Stores where the old site's lists, feeds and uploads were. An address that leads somewhere keeps leading there. */
export const oldAddressesPhase = passOver(
  { over: "address", weight: 1, records: 1_000, characters: 400_000 },
  async (run, batch) => {
    const { db, userId, notes } = run;
    const found = batch.flatMap(({ path, target }) => {
      const here = pathOf(run, target);
      return here ? { userId, path, target: here } : [];
    });
    for (const { path, target } of found) if (notes.soughtPaths.get(path)) notes.listAt.set(path, target);
    if (run.isPreview || found.length === 0) return;
    const known = await targetsOf(
      db,
      userId,
      found.map(({ path }) => path),
    );
    const fresh = found.filter(({ path }) => !known.has(path));
    if (fresh.length === 0) return;
    const firstId = await reserveIds(db, oldAddresses, fresh.length);
    const rows = fresh.map((row, place) => ({ ...row, id: firstId + place }));
    const owned = new OwnedRows(run, "oldAddresses");
    run.write(insertRows(oldAddresses, rows, "ignore"));
    run.made(
      "oldAddresses",
      rows.map((row) => ({ recordId: row.id, stamp: owned.stampOf(row) })),
    );
  },
);
