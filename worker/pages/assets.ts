import type { Look } from "#core/blog/settings.ts";
import type { Env } from "../env.ts";

let manifest: Record<string, { file: string }> | undefined;

/** The hashed address of one of the client's entries, such as `reader/reader.ts`, from Vite's manifest. */
export async function assetPath(env: Env, entry: string): Promise<string> {
  // The value is kept and not the promise: one request may not await another's I/O.
  manifest ??= await (await env.ASSETS.fetch("https://assets/manifest.json")).json();
  const built = manifest?.[entry];
  if (!built) throw new Error(`The client's build has no ${entry}.`);
  return `/${built.file}`;
}

/** A look is two stylesheets. A post's page needs only the first. */
export const lookEntries = (look: Look): [all: string, lists: string] => [
  `reader/looks/${look}.css`,
  `reader/looks/${look}-lists.css`,
];

export interface ReaderAssets {
  script: string;
  stylesheet: string;
  listsStylesheet: string;
  barStylesheet: string;
}

export async function readerAssets(env: Env, look: Look): Promise<ReaderAssets> {
  const [all, lists] = lookEntries(look);
  return {
    script: await assetPath(env, "reader/reader.ts"),
    stylesheet: await assetPath(env, all),
    listsStylesheet: await assetPath(env, lists),
    barStylesheet: await assetPath(env, "reader/writer-bar.css"),
  };
}
