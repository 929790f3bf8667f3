import { addressKey } from "#core/old-addresses.ts";
import type { Run } from "../run.ts";
import { passOver } from "./staged.ts";

/** Where no old address is known, the last part of one may still be a post's slug. Not so for a tag's. */
export function slugIn(key: string): string | undefined {
  const isList = /\/(tags?|categor(y|ies)|authors?|page)\/|\?/.test(key);
  return (!isList && key.slice(key.lastIndexOf("/") + 1)) || undefined;
}

export const bySlug = (slug: string): string => `slug ${slug}`;

/** A menu item or a comment names a page by its old address. This asks that the page be noted when it is met. */
export function seekPath(run: Run, path: string): string {
  const key = addressKey(path);
  const slug = slugIn(key);
  run.state.seeksPaths = true;
  for (const each of slug ? [key, bySlug(slug)] : [key]) {
    if (!run.notes.soughtPaths.get(each)) run.notes.soughtPaths.set(each, true);
  }
  return key;
}

export const soughtPathsPhase = passOver(
  {
    over: "post",
    applies: (state) => state.seeksPaths === true,
    weight: 0,
    records: 1_000,
    characters: 4_000_000,
  },
  async ({ notes }, batch) => {
    for (const { key, kind, slug, oldPaths, status } of batch) {
      const isPublic = status === "published";
      for (const path of [...oldPaths.map(addressKey), bySlug(slug.toLowerCase())]) {
        if (notes.soughtPaths.get(path) && !notes.postAt.get(path))
          notes.postAt.set(path, { key, kind, isPublic });
      }
    }
  },
);
