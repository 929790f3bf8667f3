import { encodePart } from "#core/paths.ts";

export interface ByteRange {
  offset: number;
  length: number;
}

export interface ServedFile {
  bytes: number;
  /** A strong validator, with its quotes. */
  etag: string;
  headers: Record<string, string>;
  /** The bytes, or those of one range. Not called when the answer has no body. */
  open(range?: ByteRange): Promise<BodyInit>;
}

/** A `Content-Disposition` with a plain ASCII name for old clients and the real one for the rest. */
export function disposition(kind: "inline" | "attachment", filename: string): string {
  const ascii = filename.replace(/[^ -~]|["\\%;]/gu, "_");
  return `${kind}; filename="${ascii}"; filename*=UTF-8''${encodePart(filename)}`;
}

/** Whether the client already has this version. Weak and strong tags compare alike here. */
export function alreadyHas(request: Request, etag: string): boolean {
  const bare = (tag: string): string => tag.trim().replace(/^W\//, "");
  const tags = request.headers.get("If-None-Match")?.split(",").map(bare) ?? [];
  return tags.includes("*") || tags.includes(bare(etag));
}

/** Several ranges, or one that is malformed or of another version, ask for the whole file. */
function rangeAsked(request: Request, { bytes, etag }: ServedFile): ByteRange | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/i.exec(request.headers.get("Range") ?? "") ?? [];
  if ((!first && !last) || (request.headers.get("If-Range") ?? etag) !== etag) return undefined;
  if (first && last && Number(last) < Number(first)) return undefined;
  const offset = first ? Number(first) : Math.max(0, bytes - Number(last));
  const end = first && last ? Math.min(Number(last) + 1, bytes) : bytes;
  return { offset, length: end - offset };
}

/** Answers a GET or a HEAD for stored bytes, with `If-None-Match`, `Range` and `If-Range`. */
export async function fileResponse(request: Request, file: ServedFile): Promise<Response> {
  const headers = new Headers({ ...file.headers, ETag: file.etag, "Accept-Ranges": "bytes" });
  if (alreadyHas(request, file.etag)) return new Response(null, { status: 304, headers });
  const range = rangeAsked(request, file);
  if (range && range.length <= 0) {
    return new Response(null, { status: 416, headers: { "Content-Range": `bytes */${file.bytes}` } });
  }
  if (range)
    headers.set("Content-Range", `bytes ${range.offset}-${range.offset + range.length - 1}/${file.bytes}`);
  headers.set("Content-Length", String(range?.length ?? file.bytes));
  const body = request.method === "HEAD" ? null : await file.open(range);
  return new Response(body, { status: range ? 206 : 200, headers });
}
