import * as fc from "fast-check";
import { expect, test } from "vitest";
import { foldName, mediaFilePath, postStem } from "./names.ts";

const awkward = fc.constantFrom(
  ...'./\\:*?"<>| \n\0_',
  "..",
  "CON",
  "nul",
  "com1",
  ".png",
  "春".repeat(40),
  "long-".repeat(50),
  "\ud83c",
  "e\u0301",
);
const names = fc
  .array(fc.oneof(awkward, fc.string({ unit: "binary", maxLength: 3 })))
  .map((parts) => parts.join(""));

function expectPortable(part: string) {
  expect(part).not.toMatch(/[<>:"/\\|?*\p{Cc}]|\.\.|[. ]$|^$|^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/iu);
  expect(part.isWellFormed()).toBe(true);
  expect(Buffer.byteLength(part)).toBeLessThanOrEqual(255);
  expect(`site/posts/${part}`.length).toBeLessThanOrEqual(100);
}

test("any file name or slug gives a name that unpacks everywhere", async () => {
  const property = fc.property(names, fc.integer({ min: 1, max: 99_999 }), (name, id) => {
    expectPortable(mediaFilePath(id, name).slice("files/".length));
    expectPortable(`${postStem({ id, slug: name })}.md`);
    expectPortable(`${postStem({ id, slug: name }, id)}.html`);
  });
  await fc.assert(property, { seed: 1, numRuns: 3000 });
});

test("names stay recognisable", () => {
  expect(mediaFilePath(7, "春日 (1).PNG")).toBe("files/7-春日 (1).PNG");
  expect(mediaFilePath(7, `${"长".repeat(200)}.jpeg`)).toBe(`files/7-${"长".repeat(62)}.jpeg`);
  expect(mediaFilePath(7, "...")).toBe("files/7-file");
  expect(postStem({ id: 7, slug: "" })).toBe("post-7");
  expect(postStem({ id: 7, slug: "_notes" })).toBe("post-_notes");
});

test.each([
  ["Straße", "STRASSE"],
  ["ẞ", "ss"],
  ["é", "E\u0301"],
  ["ΟΔΟΣ", "οδοσ"],
])("%s and %s are one name", (one, other) => {
  expect(foldName(one)).toBe(foldName(other));
});
