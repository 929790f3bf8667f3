import * as fc from "fast-check";
import { expect, test } from "vitest";
import { SatchelError } from "../errors.ts";
import { decodeRange, decodeText, sniffEncoding } from "./decode.ts";
import { encodeAs } from "./testing/encode.ts";

const note = (words) => `---\ntitle: ${words}\n---\nSome plain words.\n`;
const utf8 = (text) => new TextEncoder().encode(text);

test.each(["ʃǐ pīnyīn", "λ and Ω", "δéjà", "Сегодня", "σήμερα ǎ"])(
  "leaves UTF-8 that GBK could spell alone: %s",
  (words) => {
    expect(decodeText(utf8(note(words)))).toEqual({ text: note(words), warnings: [] });
  },
);

const wide = ["utf-16le", "utf-16be", "utf-32le", "utf-32be"];

test.each(wide)("reads %s with or without its mark", (encoding) => {
  const text = note("春日 🌸 一");
  expect(decodeText(encodeAs(text, encoding))).toEqual({ text, warnings: [] });
  expect(decodeText(encodeAs(`\uFEFF${text}`, encoding))).toEqual({ text, warnings: [] });
});

test.each([
  ["gb18030", "今天去公园散步，天气很好。"],
  ["gb18030", "你好"],
  ["gb18030", "春日"],
  ["gb18030", "联通"],
  ["gb18030", "图片"],
  ["gb18030", "Design 笔记"],
  ["gb18030", "模块化"],
  ["gb18030", "用Git管理blog"],
  ["gb18030", "Café au lait, très bon 广反妇近"],
  ["gb18030", "pīnyīn"],
  ["big5", "再見Python，我們來學習吧"],
  ["gb18030", "今天去公園散步，天氣很好。"],
  ["big5", "今天去公園散步，天氣很好。"],
  ["shift_jis", "今日は公園を散歩しました。"],
  ["euc-jp", "今日は公園を散歩しました。とてもいい天気でした。"],
  ["euc-kr", "오늘은 공원에서 산책을 했습니다. 날씨가 좋았다."],
  ["windows-1252", "Café crème à l’été — “déjà vu”"],
  ["euc-kr", "었씽덕 리뭡"],
  ["shift_jis", "律庭表ジケグス"],
  ["windows-1252", "Don’t"],
  ["windows-1252", "Größe über"],
  ["windows-1250", "Zażółć gęślą jaźń, bo się nie mogę doczekać"],
  ["windows-1251", "Сегодня мы гуляли в парке"],
  ["koi8-r", "Сегодня мы гуляли в парке, и погода была хорошая"],
  ["windows-1253", "Σήμερα περπατήσαμε στο πάρκο και ο καιρός ήταν καλός"],
])("reads %s: %s", (encoding, words) => {
  expect(decodeText(encodeAs(note(words), encoding)).text).toBe(note(words));
});

test("second bytes that look like Latin letters do not make Japanese Western", () => {
  const text = '{"title": "律庭表ジケグス"}';
  expect(decodeText(encodeAs(text, "shift_jis")).text).toBe(text);
});

test("a clear legacy encoding needs no warning", () => {
  expect(decodeText(encodeAs(note("今天去公园散步，天气很好。"), "gb18030")).warnings).toEqual([]);
});

test("a declaration decides, unless the bytes say otherwise", () => {
  const xml = (label) => `<?xml version="1.0" encoding="${label}"?><a>안녕</a>`;
  expect(decodeText(encodeAs(xml("EUC-KR"), "euc-kr")).text).toBe(xml("EUC-KR"));
  expect(decodeText(utf8(xml("ISO-8859-1"))).text).toBe(xml("ISO-8859-1"));
});

test("UTF-8 with a stray byte and a cut character keeps the rest, and says so", () => {
  const { text, warnings } = decodeText(Uint8Array.of(...utf8("春日公园 Zo"), 0xeb, 0x20, 0xe6, 0x98));
  expect(text).toBe("春日公园 Zoë \uFFFD");
  expect(warnings).toHaveLength(2);
});

test("marks, padding and line ends leave no trace", () => {
  expect(decodeText(utf8("\uFEFF\uFEFFa\r\nb\rc\r\r\nd\x1A\0\0"))).toEqual({
    text: "a\nb\nc\nd",
    warnings: [],
  });
});

test("refuses what is not text", () => {
  const noise = Uint8Array.from({ length: 2000 }, (_, at) => (at * at * 31 + at * 7) % 251);
  expect(() => decodeText(noise)).toThrow(/not text/);
});

test.each([...wide, "gb18030"])("decodes %s in ranges", (sent) => {
  const bytes = encodeAs("<i>今天去公园散步</i>\n<i>天气很好</i>\n", sent);
  const { encoding } = sniffEncoding(bytes);
  const second = bytes.subarray(encodeAs("<i>今天去公园散步</i>\n", sent).length);
  expect(decodeRange(second, encoding).text).toBe("<i>天气很好</i>\n");
});

test("any bytes give text or a clear error", async () => {
  await fc.assert(
    fc.property(fc.uint8Array({ maxLength: 200 }), (bytes) => {
      try {
        expect(decodeText(bytes).text).not.toMatch(/[\r\0]/);
      } catch (error) {
        expect(error).toBeInstanceOf(SatchelError);
      }
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("a weak guess says so, and the author's choice replaces it for text that is not Unicode", () => {
  const saved = encodeAs(note("Łąka"), "windows-1250");
  expect(decodeText(saved).warnings).toMatchObject([{ cause: "encoding" }]);
  expect(decodeText(saved, "windows-1250")).toEqual({ text: note("Łąka"), warnings: [] });
  expect(decodeText(utf8(note("Łąka 春日")), "windows-1250").text).toBe(note("Łąka 春日"));
});
