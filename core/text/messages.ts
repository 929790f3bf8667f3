import { because } from "../imports/causes.ts";
import type { Messages } from "../language.ts";

export const messages = {
  notText: because("unreadable", {
    en: "It is not text, or it is in an encoding that could not be recognised. Save it as UTF-8 and send it again.",
    zh: "它不是文本，或使用了无法识别的编码。请另存为 UTF-8 后重新导入。",
  }),
  guessedEncoding: (encoding: string) =>
    because("encoding", {
      en: `It is not UTF-8, and its encoding is uncertain. It was read as ${encoding}; if letters look wrong, choose its encoding in the preview.`,
      zh: `它不是 UTF-8，且无法确定编码，已按 ${encoding} 读取。如有乱码，请在预览中选择编码。`,
    }),
  strayBytes: (count: number) =>
    because("encoding", {
      en: `It is UTF-8 but for ${count} ${count === 1 ? "byte" : "bytes"}, read as Windows-1252 letters. Check its accented letters and quotes.`,
      zh: `其中有 ${count} 个字节不是有效的 UTF-8，已按 Windows-1252 读取。请检查带重音的字母和引号。`,
    }),
  damagedCharacters: (count: number) =>
    because("unreadable", {
      en: `${count} damaged ${count === 1 ? "character" : "characters"} could not be read; � marks the place.`,
      zh: `有 ${count} 个字符已损坏，无法读取，已用 � 标出。`,
    }),
  droppedNulls: because("changed", {
    en: "Null characters in its text were removed.",
    zh: "已删除文本中的空字符。",
  }),
  ambiguousDate: (value: string) =>
    because("date", {
      en: `The date “${value}” can be read in more than one way. Write it as YYYY-MM-DD.`,
      zh: `日期“${value}”有多种读法，请写成 YYYY-MM-DD。`,
    }),
  unknownZone: (value: string) =>
    because("date", {
      en: `The time zone in “${value}” is unknown or has several meanings. Write an offset such as +08:00.`,
      zh: `“${value}”中的时区未知或有多种含义，请写成 +08:00 这样的偏移量。`,
    }),
  invalidDate: (value: string) =>
    because("date", {
      en: `“${value}” is not a date. Write it as YYYY-MM-DD.`,
      zh: `“${value}”不是有效日期，请写成 YYYY-MM-DD。`,
    }),
  guessedNames: (example: string) =>
    because("encoding", {
      en: `The ZIP does not say how its file names are encoded. One was read as “${example}”; if that is wrong, choose the encoding in the preview.`,
      zh: `ZIP 未注明文件名的编码，其中一个被读作“${example}”。如有乱码，请在预览中选择编码。`,
    }),
} satisfies Messages;
