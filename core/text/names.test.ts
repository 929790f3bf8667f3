import { expect, test } from "vitest";
import { decodeName, sniffNameEncoding } from "./names.ts";
import { encodeAs } from "./testing/encode.ts";

const decodeAll = (names) => names.map((name) => decodeName(name, sniffNameEncoding(names).encoding));

test.each([
  ["gb18030", ["博客/春日.md", "博客/图片/公园.png"]],
  ["gb18030", ["图片/a.png"]],
  ["gb18030", ["a/你好.md"]],
  ["big5", ["網誌/今天去公園散步.md", "網誌/圖片/天氣.png"]],
  ["shift_jis", ["ブログ/表示.md"]],
])("reads names saved as %s: %s", (encoding, names) => {
  expect(decodeAll(names.map((name) => encodeAs(name, encoding)))).toEqual(names);
});

test("reads unflagged UTF-8, and Western Windows names", () => {
  const names = ["café.md", "Привет.md"];
  expect(decodeAll(names.map((name) => Buffer.from(name)))).toEqual(names);
  expect(decodeAll([Buffer.from("r\x82sum\x82s/Gr\x94\xe1e.md", "latin1")])).toEqual(["résumés/Größe.md"]);
});

const fromHex = (hex) => Buffer.from(hex, "hex");

test.each([
  ["cp850", ["São Paulo.md"], ["53c66f205061756c6f2e6d64"]],
  [
    "cp850",
    ["Ação/coração.png", "São João.md"],
    ["4187c66f2f636f726187c66f2e706e67", "53c66f204a6fc66f2e6d64"],
  ],
  ["cp850", ["Tromsø på tur.md"], ["54726f6d739b207086207475722e6d64"]],
  ["cp852", ["Łódź.md", "zdjęcia/żółw.png"], ["9da264ab2e6d64", "7a646aa96369612fbea288772e706e67"]],
  ["cp852", ["Příliš žluťoučký.md"], ["50fda16c69e720a76c759c6f759f6bec2e6d64"]],
  ["cp852", ["Kőszeg.md", "képek/tűz.png"], ["4b8b737a65672e6d64", "6b8270656b2f74fb7a2e706e67"]],
  ["cp866", ["Москва.md", "фото/кот.png"], ["8caee1aaa2a02e6d64", "e4aee2ae2faaaee22e706e67"]],
  ["cp866", ["кот.png"], ["aaaee22e706e67"]],
  ["gbk", ["猫.png"], ["c3a82e706e67"]],
  ["gbk", ["img/茶.png"], ["696d672fb2e82e706e67"]],
  ["gbk", ["图.png"], ["cdbc2e706e67"]],
])("reads Windows Explorer's names in %s: %s", (_page, names, saved) => {
  expect(decodeAll(saved.map(fromHex))).toEqual(names);
});

test("a weak guess says so, and the author's choice settles it", () => {
  const names = [fromHex("57726f638861772e6d64")];
  expect(sniffNameEncoding(names).warnings).toEqual([
    expect.objectContaining({ cause: "encoding", en: expect.stringContaining("“Wrocêaw.md”") }),
  ]);
  const { encoding, warnings } = sniffNameEncoding(names, "windows-1250");
  expect([decodeName(names[0], encoding), warnings]).toEqual(["Wrocław.md", []]);
  expect(sniffNameEncoding([Buffer.from("春日.md")], "windows-1250").encoding).toBe("utf-8");
});
