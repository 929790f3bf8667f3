import { SatchelError } from "../errors.ts";
import type { Text } from "../language.ts";
import { guessLegacyEncoding } from "./legacy.ts";
import { messages } from "./messages.ts";
import { isJumble, isMostlyUtf8, mayBeChance, repairUtf8, strictUtf8, utf8Census } from "./utf8.ts";

/** A `TextDecoder` label, or `utf-32le` or `utf-32be`. */
export type Encoding = string;

export interface Decoded {
  /** With no byte-order mark, and with LF line ends. */
  text: string;
  /** What had to be guessed or dropped. */
  warnings: Text[];
}

const marks: [Encoding, number[]][] = [
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
  ["gb18030", [0x84, 0x31, 0x95, 0x33]],
];

const notText = (): SatchelError => new SatchelError(400, "NOT_TEXT", messages.notText);

/** Without a mark, UTF-16 and UTF-32 show in where the zero bytes of their ASCII characters fall. */
function wideEncoding(bytes: Uint8Array): Encoding | undefined {
  const head = bytes.subarray(0, 4096);
  const zerosAt = (place: number): number => head.filter((byte, at) => byte === 0 && at % 4 === place).length;
  const [a, b, c, d] = [zerosAt(0), zerosAt(1), zerosAt(2), zerosAt(3)];
  const units = head.length / 4;
  if (d >= units && c > units / 2 && a < units / 2) return "utf-32le";
  if (a >= units && b > units / 2 && d < units / 2) return "utf-32be";
  if (a + b + c + d < Math.max(2, head.length / 200)) return undefined;
  // A few stray zeros in narrow text leave its line feeds with no zero beside them.
  const wideLines = head.some((byte, at) => byte === 0x0a && head[at ^ 1] === 0);
  if (head.includes(0x0a) && !wideLines && a + b + c + d < units) return undefined;
  if (b + d > 2 * (a + c)) return "utf-16le";
  if (a + c > 2 * (b + d)) return "utf-16be";
  return undefined;
}

function declaredEncoding(bytes: Uint8Array): Encoding | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, 512));
  const label = /<(?:\?xml|meta)[^>]{0,200}?(?:encoding|charset)\s?=\s?["']?([\w-]+)/i.exec(head)?.[1];
  if (!label) return undefined;
  try {
    const { encoding } = new TextDecoder(label.replace(/^cp936$/i, "gbk").replace(/^cp932$/i, "sjis"));
    // The declaration was legible byte by byte and the rest is not UTF-8, so no UTF it names is right.
    return encoding.startsWith("utf-") ? undefined : encoding.replace("gbk", "gb18030");
  } catch {
    return undefined;
  }
}

/**
 * The encoding of a file, from the whole of it or from its start. The bytes outrank a declaration,
 * which editors leave as it was when they save in another encoding. `chosen` is the author's word
 * on files that are not Unicode, and replaces the guess. Throws `NOT_TEXT`.
 */
export function sniffEncoding(head: Uint8Array, chosen?: Encoding): { encoding: Encoding; warnings: Text[] } {
  const marked = marks.find(([, mark]) => mark.every((byte, at) => head[at] === byte))?.[0];
  const wide = marked ?? (head.includes(0) ? wideEncoding(head) : undefined);
  if (wide) return { encoding: wide, warnings: [] };
  const asUtf8 = strictUtf8(head);
  if (asUtf8 !== undefined) {
    const guess = isJumble(asUtf8) ? guessLegacyEncoding(head) : undefined;
    if (!guess?.sure || guess.encoding !== "gb18030") return { encoding: "utf-8", warnings: [] };
    if (chosen) return { encoding: chosen === guess.encoding ? chosen : "utf-8", warnings: [] };
    return { encoding: guess.encoding, warnings: [messages.guessedEncoding(guess.encoding)] };
  }
  const census = utf8Census(head);
  if (chosen && (!isMostlyUtf8(census) || mayBeChance(census))) return { encoding: chosen, warnings: [] };
  if (isMostlyUtf8(census)) {
    const guess = mayBeChance(census) ? guessLegacyEncoding(head) : undefined;
    return { encoding: guess?.sure && guess.encoding === "gb18030" ? guess.encoding : "utf-8", warnings: [] };
  }
  const declared = declaredEncoding(head);
  if (declared) return { encoding: declared, warnings: [] };
  const guess = guessLegacyEncoding(head);
  if (!guess) {
    // A byte or two of damage in plain ASCII is no reason to refuse the rest.
    if (census.bad.length <= 2 + head.length / 1000) return { encoding: "utf-8", warnings: [] };
    throw notText();
  }
  return { encoding: guess.encoding, warnings: guess.sure ? [] : [messages.guessedEncoding(guess.encoding)] };
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let text = "";
  for (let at = 0; at + 4 <= bytes.length; at += 4) {
    const point = view.getUint32(at, littleEndian);
    text += point > 0x10ffff ? "\uFFFD" : String.fromCodePoint(point);
  }
  return text.toWellFormed();
}

function decodeAs(bytes: Uint8Array, encoding: Encoding): Decoded {
  const warnings: Text[] = [];
  let text: string;
  if (encoding === "utf-8") {
    const clean = strictUtf8(bytes);
    if (clean !== undefined) return { text: clean, warnings };
    const census = utf8Census(bytes);
    // A large file can be plain ASCII at its start and show a legacy encoding only further on.
    const guess = isMostlyUtf8(census) ? undefined : guessLegacyEncoding(bytes);
    if (guess) {
      const decoded = decodeAs(bytes, guess.encoding);
      if (!guess.sure) decoded.warnings.push(messages.guessedEncoding(guess.encoding));
      return decoded;
    }
    const repaired = repairUtf8(bytes, census);
    if (repaired.strays > 0) warnings.push(messages.strayBytes(repaired.strays));
    text = repaired.text;
  } else if (encoding.startsWith("utf-32")) text = decodeUtf32(bytes, encoding === "utf-32le");
  else text = new TextDecoder(encoding).decode(bytes);
  const damaged = text.match(/\uFFFD/g)?.length ?? 0;
  if (damaged > 0) warnings.push(messages.damagedCharacters(damaged));
  return { text, warnings };
}

/** Decodes a part of a file that starts and ends between characters. */
export function decodeRange(bytes: Uint8Array, encoding: Encoding): Decoded {
  const { text, warnings } = decodeAs(bytes, encoding);
  let end = text.length;
  // Padding, and the end-of-file mark of DOS.
  while (text[end - 1] === "\0" || text[end - 1] === "\x1A") end--;
  const unpadded = text.slice(0, end).replace(/^\uFEFF+/, "");
  if (unpadded.includes("\0")) warnings.push(messages.droppedNulls);
  return { text: unpadded.replaceAll("\0", "").replace(/\r\r\n|\r\n?/g, "\n"), warnings };
}

/** The text of a whole file, however it was saved. Throws `NOT_TEXT`. */
export function decodeText(bytes: Uint8Array, chosen?: Encoding): Decoded {
  const sniffed = sniffEncoding(bytes, chosen);
  const { text, warnings } = decodeRange(bytes, sniffed.encoding);
  const controls = text.slice(0, 4096).match(/[^\P{Cc}\t\n\f]/gu)?.length ?? 0;
  if (controls > 4 + Math.min(text.length, 4096) / 20) throw notText();
  return { text, warnings: [...sniffed.warnings, ...warnings] };
}
