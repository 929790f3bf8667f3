import { expect, test } from "vitest";
import { author } from "../../testing/site.ts";
import { image, page, postsOf, runImport, zip } from "../testing/imports.ts";

/** The ZIP with every `placeholder` in its names swapped for as many bytes. */
function withName(files, placeholder, hex) {
  const bytes = Buffer.from(zip(files));
  for (let at = bytes.indexOf(placeholder); at >= 0; at = bytes.indexOf(placeholder, at + 1)) {
    bytes.write(hex, at, "hex");
  }
  return bytes;
}

test.each([
  ["São", "53c66f"],
  ["żółw", "bea28877"],
  ["кот", "aaaee2"],
  ["猫", "c3a8"],
])("a picture that Windows Explorer packed as %s is linked", async (name, hex) => {
  const alice = await author();
  const placeholder = "Q".repeat(hex.length / 2);
  const files = { "a.md": page({}, `![](${name}.gif)`), [`${placeholder}.gif`]: image() };
  await runImport(alice, withName(files, `${placeholder}.gif`, hex));
  expect((await postsOf(alice)).a.bodyMarkdown).toMatch(/\/static\/media\//);
});

test("a ZIP in Deflate64 is refused, with what to do instead", async () => {
  const packed = Buffer.from(zip({ "a.md": page({}) }));
  packed[8] = 9;
  packed[packed.lastIndexOf("PK\x01\x02") + 10] = 9;
  const task = await runImport(await author(), packed);
  expect(task).toMatchObject({ status: "failed", errorCode: "ZIP_UNSUPPORTED" });
  expect(task.errorMessage).toMatch(/Deflate64.*import the folder/);
});

test("markup that would show is in the preview's report", async () => {
  const files = { "a.md": page({}, "<<< @/snippets/a.js") };
  const { report } = await runImport(await author(), zip(files), { dryRun: "true" });
  expect(report.warnings).toMatchObject([
    { item: "a.md", message: expect.stringContaining("<<< @/snippets") },
  ]);
});
