import { createHash } from "node:crypto";
import { AwsV4Signer } from "aws4fetch";
import { escapeUTF8 } from "entities";
import { DomUtils, parseDocument } from "htmlparser2";
import type { Bucket, BucketAddress } from "#core/api/backups.ts";
import { limits } from "#core/limits.ts";
import { encodePart } from "#core/paths.ts";
import { KiB, SECOND } from "#core/units.ts";
import { concat } from "#core/zip/bytes.ts";
import { isPublicAddress } from "../../imports/remote/address.ts";
import { messages } from "../messages.ts";
import { BucketError, hasS3Code, refusal } from "./refusals.ts";

const ANSWER_BYTES = 64 * KiB;

/** Two addresses with the same place hold the same files. */
export const placeOf = ({ endpoint, bucket, folder }: BucketAddress): string =>
  `${new URL(endpoint).origin}/${bucket}/${folder}`;

/** Amazon's, Backblaze's, Aliyun's and Tencent's endpoints name their region. R2 and MinIO accept Amazon's first. */
const regionOf = ({ region, endpoint }: BucketAddress): string =>
  region || (/\b(?:s3|oss|cos)[.-]([a-z]{2}(?:-[a-z0-9]+)+)\./.exec(endpoint)?.[1] ?? "us-east-1");

export const md5Of = (bytes: Uint8Array): string => createHash("md5").update(bytes).digest("base64");

function field(xml: Uint8Array, name: string): string | undefined {
  const document = parseDocument(new TextDecoder().decode(xml), { xmlMode: true });
  const [element] = DomUtils.getElementsByTagName(name, document, true, 1);
  return element && DomUtils.textContent(element);
}

/** Stops soon after `most` bytes, whatever the server goes on to send. */
async function readUpTo(response: Response, most: number): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  for await (const chunk of response.body ?? []) {
    chunks.push(chunk);
    bytes += chunk.length;
    if (bytes > most) break;
  }
  return concat(chunks);
}

interface Ask {
  query?: Record<string, string>;
  headers?: Record<string, string>;
  body?: Uint8Array;
  answerBytes?: number;
}

/** One file in an S3-compatible bucket. Every fault is a `BucketError`. */
export class BucketFile {
  readonly #bucket: Bucket;
  readonly #url: URL;

  constructor(bucket: Bucket, name: string) {
    if (!bucket.secretAccessKey) throw new BucketError(messages.secretForgotten);
    const url = new URL(bucket.endpoint);
    const inHost = bucket.style === "host";
    const parts = [inHost ? "" : bucket.bucket, ...bucket.folder.split("/"), name].filter(Boolean);
    const path = parts.map(encodePart).join("/");
    const target = URL.parse(`https://${inHost ? `${bucket.bucket}.` : ""}${url.host}/${path}`);
    if (!target || url.protocol !== "https:" || !isPublicAddress(url) || !isPublicAddress(target)) {
      throw new BucketError(messages.notPublic);
    }
    this.#bucket = bucket;
    this.#url = target;
  }

  /** Gives the upload's id. */
  async begin(): Promise<string> {
    const { bytes } = await this.#ask("POST", {
      query: { uploads: "" },
      headers: { "Content-Type": "application/zip" },
      body: new Uint8Array(),
    });
    const uploadId = field(bytes, "UploadId");
    if (!uploadId) throw new BucketError(messages.notS3);
    return uploadId;
  }

  /** Gives the part's ETag. Sending a part again replaces it. */
  async sendPart(uploadId: string, number: number, body: Uint8Array): Promise<string> {
    const query = { partNumber: String(number), uploadId };
    const { headers } = await this.#ask("PUT", { query, headers: { "Content-MD5": md5Of(body) }, body });
    const etag = headers.get("ETag");
    if (!etag) throw new BucketError(messages.notS3);
    return etag;
  }

  /** Reading the file back is what shows whether it worked. */
  async complete(uploadId: string, etags: string[]): Promise<void> {
    const parts = etags.map(
      (etag, place) => `<Part><PartNumber>${place + 1}</PartNumber><ETag>${escapeUTF8(etag)}</ETag></Part>`,
    );
    const body = new TextEncoder().encode(
      `<CompleteMultipartUpload>${parts.join("")}</CompleteMultipartUpload>`,
    );
    const { bytes } = await this.#ask("POST", {
      query: { uploadId },
      headers: { "Content-Type": "application/xml" },
      body,
    });
    // S3 sends its 200 before it knows the outcome.
    const code = field(bytes, "Code");
    if (code) throw refusal(200, code);
  }

  /** Some of the file's bytes, and its whole size. */
  async read(offset: number, length: number): Promise<{ bytes: Uint8Array; size: number }> {
    const range = { Range: `bytes=${offset}-${offset + length - 1}` };
    const { bytes, headers } = await this.#ask("GET", { headers: range, answerBytes: length });
    return { bytes, size: Number(headers.get("Content-Range")?.split("/")[1] ?? bytes.length) };
  }

  /** Removes the file, and the parts of an upload to it. What is already gone is no fault. */
  async remove(uploadId: string | null = null): Promise<void> {
    const unlessGone = (error: unknown): void => {
      if (!hasS3Code(error, "NoSuchUpload", "NoSuchKey", "HTTP 404")) throw error;
    };
    try {
      if (uploadId) await this.#ask("DELETE", { query: { uploadId } }).catch(unlessGone);
    } finally {
      await this.#ask("DELETE", {}).catch(unlessGone);
    }
  }

  async #ask(
    method: string,
    { query, headers, body, answerBytes = 0 }: Ask,
  ): Promise<{ headers: Headers; bytes: Uint8Array }> {
    const { accessKeyId, secretAccessKey } = this.#bucket;
    const url = `${this.#url}${query ? `?${new URLSearchParams(query)}` : ""}`;
    const region = regionOf(this.#bucket);
    const signed = await new AwsV4Signer({
      method,
      url,
      headers,
      accessKeyId,
      secretAccessKey,
      service: "s3",
      region,
    }).sign();
    let response: Response;
    let bytes: Uint8Array;
    try {
      // A redirect is never followed: it could lead the backup anywhere.
      const signal = AbortSignal.timeout(limits.bucketRequestSeconds * SECOND);
      response = await fetch(signed.url.href, {
        method,
        headers: signed.headers,
        body: body as BodyInit | undefined,
        redirect: "manual",
        signal,
      });
      bytes = await readUpTo(response, Math.max(answerBytes, ANSWER_BYTES));
    } catch {
      throw new BucketError(messages.unreachable, "", true);
    }
    if (!response.ok) throw refusal(response.status, field(bytes, "Code"));
    return { headers: response.headers, bytes };
  }
}
