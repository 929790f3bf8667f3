import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { limits } from "./limits.ts";
import { formatBytes } from "./units.ts";

const introduction = `# Limits

A request past a limit is refused with 400, 413 or 429 and changes nothing, unless the row says otherwise. A body that is too large is refused from its \`Content-Length\`, or without one as soon as the limit is passed. Characters are UTF-16 units, so an emoji counts as two. A KB is 1,024 bytes.

This page is made from \`core/limits.ts\`. After changing that, run \`npm test -- core/limits --update\`.
`;

const units = {
  Characters: "characters",
  Seconds: "seconds",
  Hours: "hours",
  Days: "days",
  PerMinute: "a minute",
  PerHour: "an hour",
  PerDay: "a day",
};

function amount(name) {
  if (name.endsWith("Bytes")) return formatBytes(limits[name]);
  const unit = Object.entries(units).find(([ending]) => name.endsWith(ending))?.[1] ?? "";
  return `${limits[name].toLocaleString("en")} ${limits[name] === 1 ? unit.replace(/s$/, "") : unit}`.trim();
}

test("the manual's page states every limit", async () => {
  const source = readFileSync("core/limits.ts", "utf8");
  const lines = [...source.matchAll(/^ {2}\/\/ (.*)$|^ {2}\/\*\* (.*) \*\/\n {2}(\w+):/gm)];
  expect(lines.flatMap(([, , , name]) => name ?? [])).toEqual(Object.keys(limits));
  const rows = lines.map(([, heading, about, name]) =>
    heading ? `\n## ${heading}\n\n| What | Limit |\n| --- | --- |\n` : `| ${about} | ${amount(name)} |\n`,
  );
  await expect(introduction + rows.join("")).toMatchFileSnapshot("../docs/limits.md");
});
