import * as base64 from "nodemailer/lib/base64";
import * as quotedPrintable from "nodemailer/lib/qp";

export interface EncodedBody {
  encoding: "base64" | "quoted-printable";
  pieces: Buffer[];
}

/** Each reader's copy of a newsletter is the same but for a link within its last bytes. */
const OWN_BYTES = 512;
/** One line of base64, so that two runs of it can be joined. */
const LINE_BYTES = 57;
const [CR, EQUALS] = [13, 61];

/** The shorter one: quoted-printable triples `=` and each byte outside ASCII, and base64 adds a third to all. */
function encodingFor(bytes: Buffer): EncodedBody["encoding"] {
  const tripled = bytes.reduce((count, byte) => count + Number(byte > 127 || byte === EQUALS), 0);
  return tripled <= bytes.length / 8 ? "quoted-printable" : "base64";
}

/** It ends in a line break that stands for nothing, so that more can follow. */
function encoded(bytes: Buffer, encoding: EncodedBody["encoding"]): Buffer {
  if (bytes.length === 0) return bytes;
  return Buffer.from(
    encoding === "base64"
      ? `${base64.wrap(base64.encode(bytes), 76)}\r\n`
      : `${quotedPrintable.wrap(quotedPrintable.encode(bytes), 75)}=\r\n`,
  );
}

/** Encodes one body after another. A start that is the same as the last one's is not encoded again. */
export class BodyEncoder {
  #last?: { start: Buffer; encoding: EncodedBody["encoding"]; encoded: Buffer };

  encode(text: string): EncodedBody {
    const bytes = Buffer.from(text.replace(/\r\n?|\n/g, "\r\n"));
    let split = Math.max(0, Math.floor((bytes.length - OWN_BYTES) / LINE_BYTES) * LINE_BYTES);
    while (bytes[split - 1] === CR) split -= LINE_BYTES;
    const start = bytes.subarray(0, split);
    if (split === 0 || !this.#last?.start.equals(start)) {
      const encoding = encodingFor(bytes);
      this.#last = { start, encoding, encoded: encoded(start, encoding) };
    }
    const { encoding, encoded: shared } = this.#last;
    return { encoding, pieces: [shared, encoded(bytes.subarray(split), encoding)] };
  }
}
