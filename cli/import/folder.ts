import { createHash } from "node:crypto";
import { createReadStream, createWriteStream } from "node:fs";
import { readdir, realpath, stat } from "node:fs/promises";
import { basename, join, sep } from "node:path";
import { pipeline } from "node:stream/promises";
import { type FolderFile, packFolder } from "#core/imports/pack.ts";
import { isLitter } from "#core/imports/send.ts";
import { Failure } from "../failure.ts";
import { note } from "../terminal/output.ts";
import { progressBar } from "../terminal/progress.ts";

/** A link is followed only to a file inside the folder, so nothing else on the disk can be sent by it. */
async function* filesIn(root: string, folder: string, name: string): AsyncGenerator<FolderFile> {
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    if (isLitter(entry.name)) continue;
    const [written, entryName] = [join(folder, entry.name), `${name}/${entry.name}`];
    if (entry.isDirectory()) {
      yield* filesIn(root, written, entryName);
      continue;
    }
    const path = entry.isSymbolicLink() ? await realpath(written).catch(() => "") : written;
    const facts = path.startsWith(root + sep) ? await stat(path) : undefined;
    if (facts?.isFile())
      yield { name: entryName, modifiedAt: facts.mtimeMs, open: () => createReadStream(path) };
    else note(`Left out ${entryName}: it is not a file inside the folder.`);
  }
}

/** Packs a folder into a ZIP at `target`, and gives the ZIP's digest. */
export async function packInto(target: string, folder: string): Promise<string> {
  const root = await realpath(folder);
  const files = await Array.fromAsync(filesIn(root, root, basename(folder)));
  if (files.length === 0) throw new Failure(`${folder} holds no files.`);
  const bar = progressBar("Packing");
  const hash = createHash("sha256");
  async function* hashed(): AsyncGenerator<Uint8Array> {
    for await (const chunk of packFolder(files, (packed) => bar.update(packed, files.length))) {
      hash.update(chunk);
      yield chunk;
    }
  }
  await pipeline(hashed(), createWriteStream(target)).finally(() => bar.stop());
  return hash.digest("hex");
}
