import { limits } from "#core/limits.ts";
import { servedWidths } from "#core/markdown/media.ts";
import { MiB } from "#core/units.ts";
import type { AppContext } from "../platform/context.ts";
import { found } from "../platform/errors.ts";
import { retrying } from "../platform/faults.ts";
import { Recent } from "../platform/recent.ts";
import { type Admitted, admitToUpload, cacheControl } from "./access.ts";
import { copyKey, findCopy } from "./copies.ts";
import { alreadyHas, type ByteRange, disposition, fileResponse } from "./file-response.ts";
import { hasCopyAt, RESIZED_TYPE } from "./resize.ts";
import type { MediaRow } from "./table.ts";

/** A larger original is streamed from R2 each time. */
const HELD_ORIGINAL_BYTES = MiB / 2;

/** Public files and copies, by their keys in R2. The bytes under a key never change. */
const held = new Recent<ArrayBuffer>(limits.mediaMemoryBytes);

const shownTypes =
  /^(image\/(jpeg|png|gif|webp|avif|heic|heif|bmp|vnd\.microsoft\.icon)|(audio|video)\/[\w.-]+|text\/plain)$/;

/** A page of ours may load script and style from this origin, so no upload may pass for either. */
const activeTypes = /script|css|html|wasm|json|node|[/+]xml$/;

// An SVG's own styles, and those a browser gives a picture opened in a tab, are inline.
const policy =
  "default-src 'none'; img-src 'self' data:; media-src 'self'; font-src data:; style-src 'unsafe-inline'; frame-ancestors 'none'";

function presentation({ contentType, filename }: MediaRow): Record<string, string> {
  if (shownTypes.test(contentType)) {
    return {
      "Content-Type": contentType === "text/plain" ? "text/plain; charset=utf-8" : contentType,
      "Content-Disposition": disposition("inline", filename),
      "Content-Security-Policy": policy,
    };
  }
  // An `<img>` ignores the disposition, and runs no script, so it still shows an SVG.
  const keepsType = contentType === "image/svg+xml" || !activeTypes.test(contentType);
  return {
    "Content-Type": keepsType ? contentType : "application/octet-stream",
    "Content-Disposition": disposition("attachment", filename),
    "Content-Security-Policy": `${policy}; sandbox`,
  };
}

/** Nothing where the original has to do. */
async function copyResponse(c: AppContext, admitted: Admitted, width: number): Promise<Response | undefined> {
  const { row } = admitted;
  const etag = `W/"${row.sha256}-${width}"`;
  const headers = (): Record<string, string> => ({
    "Cache-Control": cacheControl(admitted),
    ETag: etag,
    "Content-Type": RESIZED_TYPE,
    "Content-Security-Policy": policy,
  });
  if (alreadyHas(c.req.raw, etag)) return new Response(null, { status: 304, headers: headers() });
  const key = copyKey(row.objectKey, width);
  const isPublic = admitted.publicUntil !== undefined;
  let copy = held.get(key);
  if (!copy) {
    copy = await findCopy(c, row, width, isPublic);
    if (copy && isPublic) held.set(key, copy, copy.byteLength);
  }
  return copy && new Response(copy, { headers: headers() });
}

async function original(c: AppContext, { row, publicUntil }: Admitted, range?: ByteRange): Promise<BodyInit> {
  const read = async (options?: R2GetOptions): Promise<R2ObjectBody> =>
    found(await retrying(() => c.env.BUCKET.get(row.objectKey, options)));
  if (publicUntil === undefined || row.bytes > HELD_ORIGINAL_BYTES) return (await read({ range })).body;
  let bytes = held.get(row.objectKey);
  if (!bytes) {
    bytes = await (await read()).arrayBuffer();
    held.set(row.objectKey, bytes, bytes.byteLength);
  }
  return range ? bytes.slice(range.offset, range.offset + range.length) : bytes;
}

export const serveMedia = async (c: AppContext): Promise<Response> =>
  serveAdmitted(c, await admitToUpload(c));

/** For an upload that the caller has already decided this request may have. */
export async function serveAdmitted(c: AppContext, admitted: Admitted): Promise<Response> {
  const { row } = admitted;
  const width = servedWidths.find((served) => String(served) === c.req.query("w") && hasCopyAt(row, served));
  const copy = width && (await copyResponse(c, admitted, width));
  if (copy) return copy;

  const response = await fileResponse(c.req.raw, {
    bytes: row.bytes,
    etag: `"${row.sha256}"`,
    headers: {
      "Cache-Control": cacheControl(admitted, { stopgap: width !== undefined }),
      ...presentation(row),
    },
    open: (range) => original(c, admitted, range),
  });
  // The local runtime would compress a range of text, and its offsets would then be wrong.
  if (response.status === 206) response.headers.set("Content-Encoding", "identity");
  return response;
}
