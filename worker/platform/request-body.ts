import { invalid, tooLarge } from "./errors.ts";
import { messages } from "./messages.ts";

/** The declared length, if any. One past the limit is refused before a byte is read. */
export function declaredLength(request: Request, limitBytes: number): number | undefined {
  const header = request.headers.get("Content-Length");
  if (header === null) return undefined;
  if (Number(header) > limitBytes) throw tooLarge(limitBytes);
  return Number(header);
}

/** The body as it arrives. One that ends short of its declared length is refused, so none is stored cut off. */
export async function* chunksOf(request: Request): AsyncGenerator<Uint8Array> {
  let bytes = 0;
  for await (const chunk of request.body?.values({ preventCancel: true }) ?? []) {
    bytes += chunk.byteLength;
    yield chunk;
  }
  if (bytes !== (declaredLength(request, Infinity) ?? bytes)) throw invalid(messages.cutShort);
}

/** The whole body. Without a declared length, reading stops at the first chunk past the limit. */
export async function readBytes(request: Request, limitBytes: number): Promise<Uint8Array<ArrayBuffer>> {
  declaredLength(request, limitBytes);
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  for await (const chunk of chunksOf(request)) {
    bytes += chunk.byteLength;
    if (bytes > limitBytes) throw tooLarge(limitBytes);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

export async function readText(request: Request, limitBytes: number): Promise<string> {
  const bytes = await readBytes(request, limitBytes);
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: false }).decode(bytes);
  } catch {
    throw invalid(messages.notUtf8);
  }
}

/** The body, if it is a `multipart/form-data` form. The runtime's parser needs all of it in memory. */
export async function readMultipart(request: Request, limitBytes: number): Promise<FormData | undefined> {
  const type = request.headers.get("Content-Type") ?? "";
  if (!/^\s*multipart\/form-data\b/i.test(type)) return undefined;
  return new Response(await readBytes(request, limitBytes), { headers: { "Content-Type": type } })
    .formData()
    .catch(() => Promise.reject(invalid(messages.notAForm)));
}

/** A form's text fields, in either encoding: a page sends one, and `curl -F` or `FormData` the other. */
export async function readForm(request: Request, limitBytes: number): Promise<URLSearchParams> {
  const parts = await readMultipart(request, limitBytes);
  if (!parts) return new URLSearchParams(await readText(request, limitBytes));
  return new URLSearchParams(
    [...parts].filter((field): field is [string, string] => typeof field[1] === "string"),
  );
}

/** The body as JSON, whatever its `Content-Type`. No body, like an empty string, reads as an empty object. */
export async function readJson(request: Request, limitBytes: number): Promise<unknown> {
  const text = await readText(request, limitBytes);
  try {
    return ["", '""'].includes(text.trim()) ? {} : JSON.parse(text);
  } catch {
    throw invalid(messages.notJson);
  }
}
