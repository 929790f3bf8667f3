import type { Text } from "../language.ts";
import { type Guess, guessLegacyEncoding } from "./legacy.ts";
import { messages } from "./messages.ts";
import { strictUtf8 } from "./utf8.ts";

/** Letters that real names hardly hold, but that Chinese in GBK gives when misread as UTF-8 (图片 as ͼƬ). */
const UNLIKELY =
  /[\u0340-\u0385\u0180-\u019F\u01B1-\u01CC\u01DD-\u0217\u021C-\u02AF\u03CF-\u03FF\u0460-\u048F\u04FA-\u0530\u0700-\u07FF]/u;

/** The upper halves of the DOS code pages that Windows writes ZIP names in and `TextDecoder` lacks. */
const DOS_PAGES = new Map([
  [
    "cp437",
    "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00A0",
  ],
  [
    "cp850",
    "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u00AD±‗¾¶§÷¸°¨·¹³²■\u00A0",
  ],
  [
    "cp852",
    "ÇüéâäůćçłëŐőîŹÄĆÉĹĺôöĽľŚśÖÜŤťŁ×čáíóúĄąŽžĘę¬źČş«»░▒▓│┤ÁÂĚŞ╣║╗╝Żż┐└┴┬├─┼Ăă╚╔╩╦╠═╬¤đĐĎËďŇÍÎě┘┌█▄ŢŮ▀ÓßÔŃńňŠšŔÚŕŰýÝţ´\u00AD˝˛ˇ˘§÷¸°¨˙űŘř■\u00A0",
  ],
]);

/** The page that names have on a system whose text files are in the given encoding. */
const PAGE_OF_NAMES = new Map([
  ["windows-1250", "cp852"],
  ["windows-1251", "ibm866"],
  ["windows-1252", "cp850"],
]);

/** Alphabets of the languages that each Latin page serves. One name keeps to one of them. */
const ALPHABETS: [page: string, letters: string[]][] = [
  [
    "cp850",
    [
      "àâçéèêëîïôùûüœ",
      "äöüßé",
      "áéíñóúü",
      "áàâãçéêíóôõú",
      "àèéìòù",
      "åäöé",
      "æøåé",
      "áðéíóúýþæö",
      "àçéèíïòóúü",
    ],
  ],
  ["cp852", ["ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "áéíóöőúüű", "čćđšž", "ăâîşţ"]],
];

function decodeAs(bytes: Uint8Array, encoding: string): string {
  const upper = DOS_PAGES.get(encoding);
  if (!upper) return new TextDecoder(encoding).decode(bytes);
  return Array.from(bytes, (byte) => upper[byte - 0x80] ?? String.fromCharCode(byte)).join("");
}

/** The words that hold more than ASCII, parted at the signs that names do have. */
const wordsIn = (text: string): string[] =>
  (text.match(/[A-Za-z\P{ASCII}]+/gu) ?? []).filter((word) => /\P{ASCII}/u.test(word));

/** In capitals, in small letters, or in parts that each start with a capital. */
const hasUsualCase = (word: string): boolean =>
  /^\p{Lu}+$|^\p{Lu}*(?:[A-Z]?\p{Ll})+[A-Z]*$/u.test(word.slice(0, 60));

/** The Latin pages in which every word is one of some language, with the likeliest first. */
function latinPages(bytes: Uint8Array): string[] {
  const fitting = ALPHABETS.flatMap(([page, alphabets]) => {
    const words = wordsIn(decodeAs(bytes, page));
    const accents = words.map((word) => [...word.toLowerCase().replace(/[a-z]/g, "")]);
    const fits = (letters: string[], alphabet: string): boolean =>
      letters.every((each) => alphabet.includes(each));
    const areWords = words.every((word) => hasUsualCase(word) && (word.length === 1 || /[a-z]/i.test(word)));
    if (!areWords || !accents.every((letters) => alphabets.some((alphabet) => fits(letters, alphabet))))
      return [];
    return [{ page, isOneLanguage: alphabets.some((alphabet) => fits(accents.flat(), alphabet)) }];
  });
  return fitting.sort((a, b) => Number(b.isOneLanguage) - Number(a.isOneLanguage)).map(({ page }) => page);
}

function isRussian(bytes: Uint8Array): boolean {
  const words = wordsIn(decodeAs(bytes, "ibm866").replaceAll("№", ""));
  const isWord = (word: string): boolean =>
    /^\p{Lu}?\p{Ll}*$|^\p{Lu}+$/u.test(word) && /^[а-яёєїў]+$/i.test(word) && !/^[ъыь]/i.test(word);
  return words.every(isWord) && words.some((word) => word.length >= 3 && /[аеиоуыэюяё]/i.test(word));
}

/** Every character is one of the 3,755 everyday hanzi, or Chinese punctuation. */
const isEverydayGbk = (bytes: Uint8Array): boolean =>
  /^(?:\p{ASCII}|[\xA1\xA3\xB0-\xD7][\xA1-\xFE])*$/u.test(
    Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""),
  );

function guessNames(bytes: Uint8Array): Guess {
  const utf8 = strictUtf8(bytes);
  if (utf8 !== undefined && isEverydayGbk(bytes)) {
    // One hanzi in GBK can be a letter in UTF-8 (猫 is è), but hardly any name is one accented letter.
    const rest = utf8.replace(/(?<![\p{L} ])[\u0080-\u07FF](?![\p{L} ])/gu, "");
    if (/^\p{ASCII}*$/u.test(rest)) return { encoding: "gb18030", sure: false };
  }
  if (utf8 !== undefined && (!UNLIKELY.test(utf8) || /[\u0800-\uFFFF]/.test(utf8))) {
    return { encoding: "utf-8", sure: true };
  }
  const guess = guessLegacyEncoding(bytes);
  const isLong = bytes.filter((byte) => byte > 0x7f).length >= 12;
  if (utf8 !== undefined) {
    const isChinese = guess?.encoding === "gb18030" || isEverydayGbk(bytes);
    return { encoding: isChinese ? "gb18030" : "utf-8", sure: isLong };
  }
  const [latin, ...rivals] = latinPages(bytes);
  if (latin)
    return {
      encoding: latin,
      sure: rivals.every((page) => decodeAs(bytes, page) === decodeAs(bytes, latin)),
    };
  if (isRussian(bytes)) return { encoding: "ibm866", sure: isLong };
  if (!guess?.sure && !isLong && isEverydayGbk(bytes)) return { encoding: "gb18030", sure: false };
  return guess ?? { encoding: "cp437", sure: false };
}

/**
 * The encoding of a ZIP's entry names, judged together because one name is too short to tell. Pass the names
 * without the UTF-8 flag; the first few hundred that are not ASCII are enough. `chosen` is the author's
 * word on the encoding of their text.
 */
export function sniffNameEncoding(
  names: readonly Uint8Array[],
  chosen?: string,
): { encoding: string; warnings: Text[] } {
  const joined = Uint8Array.from(names.flatMap((name) => [...name, 0x0a]));
  const { encoding, sure } = guessNames(joined);
  if (chosen && !(sure && (encoding === "utf-8" || encoding === chosen))) {
    return { encoding: PAGE_OF_NAMES.get(chosen) ?? chosen, warnings: [] };
  }
  const example = decodeName(names[0] ?? joined, encoding)
    .slice(-120)
    .toWellFormed();
  return { encoding, warnings: sure ? [] : [messages.guessedNames(example)] };
}

/** An entry's name as text. Pass `utf-8` for an entry with the UTF-8 flag. */
export function decodeName(name: Uint8Array, encoding: string): string {
  const utf8 = strictUtf8(name);
  // Tools that add to a ZIP can leave UTF-8 names, unflagged, beside legacy ones.
  return utf8 !== undefined && /[\u3040-\u9FFF]{2}/.test(utf8) ? utf8 : decodeAs(name, encoding);
}
