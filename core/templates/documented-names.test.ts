import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";

const textOf = (folder, ending) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(ending))
    .map((name) => readFileSync(`${folder}/${name}`, "utf8"))
    .join("\n");

const [, promised] = readFileSync("docs/blog.md", "utf8").split(/### Names that stay|### What it cannot do/);
const namesIn = (pattern) => [...promised.matchAll(pattern)].map(([, name]) => name);

test("every class that authors are told to rely on is still in the templates", () => {
  const drawn = [
    ...textOf("core/templates", ".tsx").matchAll(/(?:class|kind)(?:=|: )(?:"[^"]*"|\{[^}]*\})/g),
  ];
  const classes = new Set(drawn.flatMap(([attribute]) => attribute.match(/[a-z-]+/g)));
  const documented = namesIn(/`\.([a-z-]+)`/g);
  expect(documented.length).toBeGreaterThan(30);
  expect(documented.filter((name) => !classes.has(name))).toEqual([]);
});

test("and every such variable is still used by the stylesheets", () => {
  const css = textOf("client/reader", ".css") + textOf("core/pages", ".css");
  const documented = namesIn(/`(--[a-z-]+)`/g);
  expect(documented.length).toBeGreaterThan(10);
  expect(documented.filter((name) => !css.includes(`var(${name})`))).toEqual([]);
});
