import { servedWidths } from "#core/markdown/media.ts";
import { noisePicture } from "../cli/doctor/picture.ts";
import { type Account, Visitor } from "../e2e/harness/account.ts";
import { prose } from "./data.ts";

interface IllustratedPost {
  page: string;
  stylesheet: string;
  original: string;
  copy: { path: string; bytes: number };
}

/** A 10 KB post with a picture whose smallest copy is about 42 KB, and the paths that a reader of it asks for. */
export async function addIllustratedPost(account: Account, title = "Illustrated"): Promise<IllustratedPost> {
  const media = await account.upload("lake.png", noisePicture(960, 400));
  const post = await account.post({ title, bodyMarkdown: `![A lake](${media.url})\n\n${prose(0, 10_000)}` });
  const reader = new Visitor(account.url);
  const path = `${media.url}?w=${servedWidths[0]}`;
  const copy = await reader.fetch(path);
  if (copy.headers.get("Content-Type") !== "image/webp") throw new Error("The picture was not resized.");
  const stylesheet = /\/assets\/[^"]+\.css/.exec(await (await reader.fetch(post.url)).text())?.[0];
  if (!stylesheet) throw new Error("The page names no stylesheet.");
  return {
    page: post.url,
    stylesheet,
    original: media.url,
    copy: { path, bytes: (await copy.bytes()).length },
  };
}
