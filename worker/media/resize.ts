import type { ImageFacts } from "#core/images/clean.ts";
import { hideExif } from "#core/images/jpeg.ts";
import { limits } from "#core/limits.ts";
import type { Env } from "../env.ts";
import { found } from "../platform/errors.ts";
import { retrying } from "../platform/faults.ts";
import type { MediaRow } from "./table.ts";

export const RESIZED_TYPE = "image/webp";

/** The clockwise turn for each EXIF orientation that does not also mirror. */
const turns: Record<number, 0 | 90 | 180 | 270> = { 1: 0, 3: 180, 6: 90, 8: 270 };

/** Whether Cloudflare's resizer accepts the picture. It reads AVIF on the Enterprise plan only. */
function bindingTakes(picture: Pick<MediaRow, "contentType" | "width" | "height" | "bytes">): boolean {
  const { contentType, width, height, bytes } = picture;
  if (width === null || height === null || contentType === "image/avif") return false;
  const fitsSides = Math.max(width, height) <= limits.resizedImageSide;
  return fitsSides && width * height <= limits.resizedImagePixels && bytes <= limits.resizedImageBytes;
}

/** An image is resized only where the result is sure to be upright and to lose no animation. */
export function canResize(
  { type, width, height, orientation, animated }: ImageFacts,
  bytes: number,
): boolean {
  if (animated || !bindingTakes({ contentType: type, width, height, bytes })) return false;
  if (type === "image/jpeg") return orientation in turns;
  if (type === "image/png" || type === "image/webp") return orientation === 1;
  // Its turn is part of the format, and every decoder makes it.
  return type === "image/heic";
}

/** Whether a copy at this width is worth making. Few browsers show HEIC at any width. */
export function hasCopyAt(row: MediaRow, width: number): boolean {
  // Rows from 0.1.0 are marked resizable whatever their size in pixels.
  return row.resizable && bindingTakes(row) && (width < (row.width ?? 0) || row.contentType === "image/heic");
}

export async function resize(
  env: Env,
  images: ImagesBinding,
  row: MediaRow,
  width: number,
): Promise<ArrayBuffer> {
  const object = found(await retrying(() => env.BUCKET.get(row.objectKey)));
  const rotate = row.contentType === "image/jpeg" ? turns[row.orientation] : 0;
  // Cloudflare's resizer obeys EXIF and the local one does not. With it hidden, both turn as they are told.
  const hiding = async (): Promise<ReadableStream<Uint8Array>> => {
    const jpeg = new Uint8Array(await object.arrayBuffer());
    hideExif(jpeg);
    return found(new Response(jpeg).body);
  };
  const result = await images
    .input(rotate ? await hiding() : object.body)
    .transform({ width, fit: "scale-down", ...(rotate && { rotate }) })
    .output({ format: RESIZED_TYPE, quality: 82 });
  return result.response().arrayBuffer();
}
