import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { afterEach, beforeEach, expect, test } from "vitest";
import { inPackage } from "../package.ts";
import { writeDump } from "./dump.ts";
import { pageSize } from "./pages.ts";

// D1's 50 MB and the page, both a thousandth of their size.
const ANSWER_BYTES = 50_000;
Object.assign(pageSize, { bytes: pageSize.bytes / 1000, rows: 40 });

let folder: string;
let file: string;
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), "satchel-dump-"));
  file = join(folder, "site.sql");
});
afterEach(() => rmSync(folder, { recursive: true }));

function emptyDatabase() {
  const sqlite = new DatabaseSync(":memory:");
  const names = readdirSync(inPackage("migrations")).filter((name) => name.endsWith(".sql"));
  for (const name of names.sort()) sqlite.exec(readFileSync(inPackage("migrations", name), "utf8"));
  return sqlite;
}

/** Adds a row, with a placeholder in each required column that `values` leaves out. */
function add(sqlite, table, values) {
  const required = sqlite.prepare(
    'SELECT name FROM pragma_table_info(?) WHERE "notnull" AND dflt_value IS NULL AND NOT pk',
  );
  const row = { ...Object.fromEntries(required.all(table).map(({ name }) => [name, "0"])), ...values };
  const names = Object.keys(row);
  sqlite
    .prepare(`INSERT INTO ${table} (${names.map((name) => `"${name}"`)}) VALUES (${names.map(() => "?")})`)
    .run(...Object.values(row));
}

function addPost(sqlite, id) {
  add(sqlite, "media", { id, user_id: 1 });
  add(sqlite, "posts", { id, user_id: 1, slug: `post-${id}`, revision_id: id, cover_media_id: id });
  add(sqlite, "revisions", { id, user_id: 1, post_id: id, body_markdown: `第${id}篇\\n; '`.repeat(100) });
  add(sqlite, "comments", { id, user_id: 1, post_id: id });
  for (const tag of ["Tea", "art", "茶"]) add(sqlite, "post_tags", { post_id: id, user_id: 1, tag });
}

function filledDatabase(posts) {
  const sqlite = emptyDatabase();
  add(sqlite, "users", { id: 1 });
  add(sqlite, "credentials", { id: 9, user_id: 1 });
  sqlite.exec("DELETE FROM credentials");
  for (let id = 1; id <= posts; id++) addPost(sqlite, id);
  return sqlite;
}

/** Answers as D1 does, and refuses an answer that is too large. */
const asD1 =
  (sqlite, after = () => {}) =>
  async (...statements) => {
    const answer = JSON.stringify(statements.map((sql) => sqlite.prepare(sql).all()));
    if (answer.length > ANSWER_BYTES) throw new Error("The result is too large");
    after();
    return JSON.parse(answer);
  };

/** Loads the file as D1 may: each statement its own transaction, with foreign keys on. */
function loaded() {
  const sqlite = emptyDatabase();
  for (const statement of readFileSync(file, "utf8").split("\n")) sqlite.exec(statement);
  return sqlite;
}

const contents = (sqlite) =>
  ["users", "media", "posts", "revisions", "comments", "post_tags", "sqlite_sequence"].map((table) =>
    sqlite.prepare(`SELECT * FROM ${table} ORDER BY 1, 2`).all(),
  );

test("a database larger than one answer comes back whole, loaded a statement at a time", async () => {
  const source = filledDatabase(100);
  await expect(asD1(source)("SELECT * FROM revisions")).rejects.toThrow("too large");
  await writeDump(asD1(source), file);
  expect(contents(loaded())).toEqual(contents(source));
});

test("a small database is read in one request", async () => {
  const source = filledDatabase(1);
  expect(await writeDump(asD1(source), file)).toMatchObject({ requests: 1 });
  expect(contents(loaded())).toEqual(contents(source));
});

test("with writes between its requests it still loads, keeps what was there, and has each post's text", async () => {
  const source = filledDatabase(100);
  let id = 100;
  function write() {
    if (id >= 400) return;
    // New rows land behind the page being read, so that reading a table comes to an end.
    addPost(source, -++id);
    source.exec(`UPDATE posts SET cover_media_id = ${-id}, revision_id = ${-id} WHERE id = 100`);
  }
  // A revision's id only ever rises.
  source.exec(`CREATE TEMP TRIGGER rising AFTER UPDATE OF cover_media_id ON posts BEGIN
    UPDATE revisions SET id = 1000 - id WHERE id < 0;
    UPDATE posts SET revision_id = 1000 - revision_id WHERE revision_id < 0; END`);
  await writeDump(asD1(source, write), file);
  const copy = loaded();
  const count = (from) => copy.prepare(`SELECT count(*) AS count FROM ${from}`).get().count;
  expect(count("posts WHERE id > 0")).toBe(100);
  expect(count("post_tags WHERE post_id > 0")).toBe(300);
  expect(count("posts WHERE id = 100 AND cover_media_id IS NULL")).toBe(1);
  expect(count("posts WHERE revision_id NOT IN (SELECT id FROM revisions)")).toBe(0);
});

test("a dump that breaks off leaves no file, and an existing file is never replaced", async () => {
  let requests = 0;
  const breaking = asD1(filledDatabase(100), () => {
    if (++requests === 6) throw new Error("Network connection lost");
  });
  await expect(writeDump(breaking, file)).rejects.toThrow("lost");
  expect(readdirSync(folder)).toEqual([]);
  await writeDump(breaking, file);
  expect(existsSync(file)).toBe(true);
  await expect(writeDump(breaking, file)).rejects.toThrow("exists already");
});
