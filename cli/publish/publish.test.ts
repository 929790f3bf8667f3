import { expect, test } from "vitest";
import { linkToken } from "#core/imports/records.ts";
import { matchFiles } from "./match.ts";
import { saysTheSame } from "./wording.ts";

test("a stored text says the same whatever address a post has, but not with another image or word", () => {
  const links = [
    { to: "post", key: "a.md", fragment: "", fallback: "/" },
    { to: "file", path: "a.png", fallback: "a.png" },
  ];
  const file = {
    title: "Tea",
    excerpt: "",
    links,
    bodyMarkdown: `[a](${linkToken(0)}) ![](${linkToken(1)})`,
  };
  const uploads = { copiesOf: () => [{ url: "/static/media/1/a.png" }] };
  const says = (bodyMarkdown) => saysTheSame({ ...file, bodyMarkdown }, file, { uploads });
  expect(["/", "/@ann/posts/a"].map((path) => says(`[a](${path}) ![](/static/media/1/a.png)`))).toEqual([
    true,
    true,
  ]);
  for (const other of [
    "[a](/) ![](/static/media/2/a.png)",
    "[b](/) ![](/static/media/1/a.png)",
    "[a](/) ![](/static/media/1/a.png)!",
  ]) {
    expect(says(other), other).toBe(false);
  }
});

test.each([
  ["retitled", { title: "Green tea" }, true],
  ["given another slug", { slug: "green" }, true],
  ["sent from a folder above", { key: "blog/notes.md" }, true],
  ["renamed", { key: "tea.md", slug: "tea" }, true],
  ["another folder's, with the same name", { title: "Milk", publishedAt: "2025" }, false],
  ["another altogether", { key: "milk.md", slug: "milk", title: "Milk" }, undefined],
])("a file that is %s", (_, changes, isFromFile) => {
  const sent = { key: "notes.md", slug: "notes", title: "Tea", publishedAt: "2024" };
  const post = { ...sent, deletedAt: null, version: 1, file: { key: sent.key, version: 1, sent } };
  const file = { ...sent, ...changes };
  expect(matchFiles([file], [post]).get(file.key)?.isFromFile).toBe(isFromFile);
});
