import { lostAmong, rekeyStatements } from "../../media/lost.ts";
import { putStreamed } from "../../media/put-streamed.ts";
import { type MediaRow, media } from "../../media/table.ts";
import { userPrefix } from "../../platform/object-keys.ts";
import { among } from "../../platform/statements.ts";
import type { Run } from "../run.ts";
import type { LoadedFile } from "../writer/load-file.ts";
import { messages } from "./messages.ts";

async function storeAgain(run: Run, row: MediaRow, file: LoadedFile): Promise<string> {
  const key = `${userPrefix(run.userId)}media/${crypto.randomUUID()}`;
  run.scratch.expectObject(key, row.id);
  const body = file.body();
  await putStreamed(run.env.BUCKET, key, row.bytes, async (sink) => {
    for await (const chunk of body instanceof Uint8Array ? [body] : body) await sink(chunk);
  });
  await run.pace.bytes(row.bytes);
  return key;
}

/** Of the archive's files that the account lists, by their ids here, puts back those that its storage has lost. */
export async function restoreLostBytes(run: Run, listed: Map<number, LoadedFile>): Promise<void> {
  if (listed.size === 0) return;
  const rows = await run.db
    .select()
    .from(media)
    .where(among(media.id, [...listed.keys()]));
  const moves = [];
  for (const row of await lostAmong(run.env, run.db, run.userId, rows)) {
    const file = listed.get(row.id);
    if (file?.sha256 !== row.sha256) continue;
    if (file.upload.archived?.lost) {
      run.skip(row.filename, messages.lostUpload);
      continue;
    }
    run.change("mediaAssets", "changed", { item: row.filename, text: messages.bytesBack });
    if (!run.isPreview) moves.push({ id: row.id, key: await storeAgain(run, row, file) });
  }
  run.write(rekeyStatements(run.userId, moves));
}
