import type { SetName } from "#core/archive/record-sets.ts";
import { linkText, ownerOf, uploadLink } from "#core/imports/satchel/addresses.ts";
import { recordSetNamed } from "../../platform/record-set.ts";
import type { Account, Restoring } from "../../platform/restore.ts";
import { digestOf } from "../digest.ts";
import type { Run } from "../run.ts";
import { imageIdOf, placeOfPost, resolveLinks } from "../writer/links.ts";

export type Values = Record<string, unknown>;

export const sameValue = (a: unknown, b: unknown): boolean =>
  JSON.stringify(a ?? null) === JSON.stringify(b ?? null);

/** Enough of a value to tell later whether it is still the same. */
export const brief = (value: unknown): unknown =>
  typeof value === "string" && value.length > 10_000 ? digestOf(value) : value;

export const accountOf = ({ db, userId, state }: Run): Account => ({ db, userId, origin: state.task.origin });

/** The set's fields whose real values the archive does not have. */
export const maskedFields = (run: Run, set: SetName): string[] =>
  run.archive.facts.maskPolicy === "raw" ? [] : Object.keys(recordSetNamed(set).personal);

export function restoringOf(run: Run, set: SetName, record: object): Restoring {
  const owner = ownerOf(set, Reflect.get(record, "id") ?? null);
  const relink = (markdown: string): string => resolveLinks(run, linkText(run.archive, markdown, owner));
  return {
    relink,
    relinkAddress(address) {
      const moved = relink(`[](<${address}>)`).slice("[](<".length, -">)".length);
      return moved.startsWith("/") && !address.startsWith("/") ? run.state.task.origin + moved : moved;
    },
    imageId: (id) => imageIdOf(run, uploadLink(run.archive, id)),
    postId: (id) => placeOfPost(run, `${id}`)?.id ?? null,
    skip: (item, reason) => run.skip(item, reason),
    warn: (item, message) => run.warn(item, message),
  };
}
