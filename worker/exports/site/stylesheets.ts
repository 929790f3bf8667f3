import { ownStylesheet } from "#core/blog/stylesheet.ts";
import type { Env } from "../../env.ts";
import { assetPath, lookEntries, optionalStyles } from "../../pages/assets.ts";
import type { Build } from "../writer/section.ts";
import { copyIn } from "./copy.ts";
import { LISTS_STYLESHEET, OWN_STYLESHEET, rootOf, STYLESHEET } from "./names.ts";
import { hasOwnStyles } from "./view.tsx";

async function builtFile(env: Env, entry: string): Promise<string> {
  const response = await env.ASSETS.fetch(`https://assets${await assetPath(env, entry)}`);
  if (!response.ok) throw new Error(`${entry} is not among the assets.`);
  return response.text();
}

export async function writeStylesheets(build: Build): Promise<void> {
  const { env, entries } = build;
  const copy = copyIn(build);
  const [all, lists] = lookEntries(copy.blog.look);
  let css = "";
  for (const entry of [all, ...optionalStyles.map(([entry]) => entry), "reader/offline.css"]) {
    css += await builtFile(env, entry);
  }
  await entries.addText(STYLESHEET, css);
  await entries.addText(LISTS_STYLESHEET, await builtFile(env, lists));
  if (!hasOwnStyles(copy)) return;
  function locate(path: string): string | undefined {
    const link = copy.uploadLinkFor(path);
    return link && rootOf(OWN_STYLESHEET) + link;
  }
  await entries.addText(OWN_STYLESHEET, ownStylesheet(copy.blog, { origin: copy.origin, locate }).css);
}
