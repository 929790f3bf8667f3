import { candidateExports, fileAt } from "../blog/exports.ts";
import { fileReader, peek } from "../blog/file-reader.ts";
import { address, homeAddresses } from "../blog/listings.ts";
import { unreadable } from "../blog/post.ts";
import { readTable, type TableRow } from "../blog/table.ts";
import type { Source } from "../reader.ts";
import type { SourceRecord } from "../records.ts";
import { messages } from "./messages.ts";
import { facts, numbers, rows, splitId, translatePost } from "./post.ts";

const LIST = /(^|\/)posts\.csv$/i;
const SUBSCRIBERS = /(?:^|\/)email_list(?:\.([\w-]+))?\.csv$/i;
const POST_FILE = /(?:^|\/)(\d+\.[^/]*)\.html?$/i;

const listed = (text: string): TableRow[] | undefined =>
  readTable(text, "post_id")?.filter((row) => row.post_id);

/** The rows that have no file, which would otherwise be missed in silence. */
function withoutFiles(text: string, source: Source): SourceRecord[] {
  return (listed(text) ?? []).flatMap(({ post_id: id = "", title }): SourceRecord[] =>
    facts(source).get(`file ${splitId(id).number}`)
      ? []
      : [{ type: "skipped", item: title || id, text: messages.noFile(id) }],
  );
}

/** Reads the ZIP that Substack exports: posts.csv, and a file of HTML for each row. */
export const substackReader = fileReader({
  async open(source) {
    const [path] = candidateExports(source.files, LIST);
    const text = path ? await peek(source, fileAt(source, path)) : "";
    const table = /is.published|audience/i.test(text.slice(0, 2_000)) ? listed(text) : undefined;
    if (!path || !table) return false;
    const missing = ["is_published", "audience"].find(
      (name) => table.length > 0 && !table.some((row) => name in row),
    );
    if (missing) throw unreadable(messages.missingColumn(missing));
    facts(source).set("list", path);
    for (const row of table) {
      const { number, slug } = splitId(row.post_id ?? "");
      rows(source).set(number, row);
      numbers(source).set(slug, number);
    }
    for (const each of candidateExports(source.files, /\.(html?|csv)$/i)) {
      const [name, id] = [SUBSCRIBERS.exec(each)?.[1], POST_FILE.exec(each)?.[1]];
      if (name) facts(source).set("name", name.toLowerCase());
      if (id) facts(source).set(`file ${splitId(id).number}`, "yes");
    }
    return true;
  },

  use(path, source) {
    if (path === facts(source).get("list")) return (text) => withoutFiles(text, source);
    const id = POST_FILE.exec(path)?.[1];
    if (id) return (html) => [translatePost(html, id, source)];
    return SUBSCRIBERS.test(path) ? messages.subscribers : messages.otherFiles;
  },

  finish(source) {
    const addresses = [...homeAddresses("/", ["feed"]), address("/archive", { to: "archive" })];
    return facts(source).get("buttons")
      ? [...addresses, { type: "skipped", item: "Substack", text: messages.buttons }]
      : addresses;
  },
});
