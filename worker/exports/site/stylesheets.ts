import type { Env } from "../../env.ts";
import { assetPath, lookEntry } from "../../pages/assets.ts";
import type { Build } from "../writer/section.ts";
import { copyIn } from "./copy.ts";
import { STYLESHEET } from "./names.ts";

async function builtFile(env: Env, entry: string): Promise<string> {
  const response = await env.ASSETS.fetch(`https://assets${await assetPath(env, entry)}`);
  if (!response.ok) throw new Error(`${entry} is not among the assets.`);
  return response.text();
}

export async function writeStylesheets(build: Build): Promise<void> {
  const { env, entries } = build;
  const copy = copyIn(build);
  const look = await builtFile(env, lookEntry(copy.blog.look));
  await entries.addText(STYLESHEET, look + (await builtFile(env, "reader/offline.css")));
}
