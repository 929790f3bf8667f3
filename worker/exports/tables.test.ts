import { getTableName } from "drizzle-orm";
import { expect, test } from "vitest";
import { setNames } from "#core/archive/record-sets.ts";
import { recordSets } from "../platform/record-set.ts";
import { env } from "../testing/site.ts";

/** Tables that no archive carries, by the reason why not. */
const excused = {
  "is a reader's consent to mail from this site, about one comment": ["reply_watches"],
  "holds credentials, or belongs to signing in on this site": [
    "backup_buckets",
    "credentials",
    "draft_links",
    "known_places",
    "passkey_challenges",
    "passkeys",
    "password_resets",
    "recovery_codes",
    "security_notices",
  ],
  "belongs to the site and not to a user": [
    "guards",
    "id_counters",
    "invitations",
    "mail_state",
    "senders",
    "rate_limits",
    "site_settings",
    "spare_room",
  ],
  "is worked out from what the archive does carry": [
    "media_totals",
    "post_html",
    "post_tags",
    "post_tallies",
    "search_texts",
  ],
  "is the bookkeeping of a job, a request or a deletion": [
    "backup_copies",
    "backups",
    "comment_notices",
    "outbox",
    "sendings",
    "discards",
    "events",
    "export_pages",
    "import_notices",
    "import_upload_parts",
    "import_uploads",
    "imported_records",
    "post_files",
    "post_requests",
    "removals",
    "tasks",
    "unfinished_uploads",
    "user_export_tasks",
    "user_import_tasks",
  ],
};

test("every table is either carried by a record set or excused with a reason", async () => {
  const { results } = await env.DB.prepare(
    `select name, sql from sqlite_master where type = 'table'
      and name <> 'd1_migrations' and name not like 'sqlite%' and name not like '_cf%'`,
  ).all();
  // A search index and the tables behind it are built from `search_texts`.
  const indexes = results.filter(({ sql }) => /using fts5/i.test(sql)).map(({ name }) => name);
  const isIndex = (name) =>
    indexes.some((index) => new RegExp(`^${index}(_(data|idx|docsize|config|content))?$`).test(name));
  const carried = recordSets().flatMap(({ tables }) => tables.map(getTableName));
  const tables = results.map(({ name }) => name).filter((name) => !isIndex(name));
  expect([...carried, ...Object.values(excused).flat()].sort()).toEqual(tables.sort());
});

test("each set of the archive format is declared by one feature", () => {
  expect(
    recordSets()
      .map(({ name }) => name)
      .sort(),
  ).toEqual([...setNames].sort());
});
