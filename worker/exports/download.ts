import type { Env } from "../env.ts";
import { disposition, fileResponse } from "../media/file-response.ts";
import { found, notFound } from "../platform/errors.ts";
import { retrying } from "../platform/faults.ts";
import { archiveKey } from "./storage.ts";
import type { ExportTaskRow } from "./table.ts";
import { statusOf } from "./tasks.ts";

export async function downloadArchive(env: Env, request: Request, task: ExportTaskRow): Promise<Response> {
  if (statusOf(task) !== "succeeded") throw notFound();
  const key = archiveKey(task);
  const { size, httpEtag } = found(await retrying(() => env.BUCKET.head(key)));
  const filename = `satchel-${task.exportCutoffAt?.slice(0, 10)}-${task.format === "satchel" ? task.maskPolicy : `for-${task.format}`}.zip`;
  return fileResponse(request, {
    bytes: size,
    etag: httpEtag,
    headers: {
      "Content-Type": "application/zip",
      "Content-Disposition": disposition("attachment", filename),
    },
    open: async (range) => found(await retrying(() => env.BUCKET.get(key, { range }))).body,
  });
}
