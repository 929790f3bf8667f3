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

/** Stylesheets that follow the look's, each with the markup that makes a page need it. */
export const optionalStyles: [entry: string, sign: RegExp][] = [
  [
    "reader/occasional.css",
    /<(?:table|figcaption|mark)\b|<input [^>]*disabled|class="(?:as-written|callout|embed|footnote|threads)/,
  ],
  ["reader/diagrams.css", /class="diagram"/],
  ["reader/math.css", /<math\b/],
];

export interface ReaderAssets {
  script: string;
  barScript: string;
  optionalStylesheets: string[];
  stylesheet: string;
  listsStylesheet: string;
  barStylesheet: string;
}

/** `html` is whatever the page shows of its authors' and readers' words. */
export async function readerAssets(env: Env, look: Look, html: string): Promise<ReaderAssets> {
  const [all, lists] = lookEntries(look);
  const needed = optionalStyles.filter(([, sign]) => sign.test(html));
  return {
    script: await assetPath(env, "reader/reader.ts"),
    barScript: await assetPath(env, "reader/writer-bar.ts"),
    optionalStylesheets: await Promise.all(needed.map(([entry]) => assetPath(env, entry))),
    stylesheet: await assetPath(env, all),
    listsStylesheet: await assetPath(env, lists),
    barStylesheet: await assetPath(env, "reader/writer-bar.css"),
  };
}
