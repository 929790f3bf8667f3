import { jsonScanner } from "../blog/json-scan.ts";

const tables = new Set([
  "posts",
  "pages",
  "posts_meta",
  "posts_tags",
  "posts_authors",
  "tags",
  "users",
  "settings",
]);

/** An export keeps its tables under `data`, and the API gives them at the top. */
export const scanner = jsonScanner(
  (path) => tables.has(path.at(-1) ?? "") && (path.at(-2) === "data" || path.length === 2),
);
