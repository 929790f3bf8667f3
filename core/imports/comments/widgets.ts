import { limits } from "../../limits.ts";
import { truncate } from "../../slug.ts";
import { isSet, type Json, looksLikeJson, objectOf, textOf } from "../blog/json.ts";
import { parseRow } from "../blog/json-row.ts";
import { jsonScanner } from "../blog/json-scan.ts";
import { type Notebook, notebook } from "../blog/notes.ts";
import type { Source } from "../reader.ts";
import { type ServiceComment, serviceReader } from "./service.ts";

/** Databases wrap ids and dates in an object that names their type. */
function scalarOf(value: unknown): string {
  const { $oid, $date, $numberLong, iso } = objectOf(value);
  return (
    textOf($oid ?? $numberLong ?? iso ?? value) ||
    textOf($date) ||
    textOf(objectOf($date).$numberLong)
  ).trim();
}

/** Twikoo and Waline both descend from Valine, and name these fields as it did. */
function commonFields(row: Json): Omit<ServiceComment, "status" | "byOwner" | "body"> {
  const first = (...names: string[]): string => names.map((name) => scalarOf(row[name])).find(Boolean) ?? "";
  return {
    id: first("objectId", "_id", "id"),
    parentId: first("pid", "rid"),
    address: first("url", "href"),
    name: first("nick"),
    email: first("mail"),
    ip: first("ip"),
    link: first("link"),
    date: first("created", "insertedAt", "createdAt"),
  };
}

const has = (text: string, ...names: string[]): boolean =>
  looksLikeJson(text) && names.every((name) => new RegExp(`"${name}"\\s*:`).test(text));

const parse = (text: string, _: true, isCut: boolean): Json[] => [parseRow(text, isCut).fields];

/** What Twikoo's API and some databases put around the array. */
const WRAPPER = /^\s*"(?:code|data|results)"\s*:/;

/** An array of comments, wrapped or not, or one on each line. */
export const twikooReader = serviceReader({
  name: "Twikoo",
  extension: /\.jsonl?$/i,
  recognises: (text) => has(text, "nick", "comment", "url", "created"),
  ...jsonScanner((path, opening) => path.length <= 2 && !WRAPPER.test(opening)),
  parse,
  read: (row) => ({
    ...commonFields(row),
    // It has one mark for spam and for a comment that awaits approval.
    status: isSet(row.isSpam) ? "pending" : "approved",
    byOwner: isSet(row.master),
    body: { html: textOf(row.comment) },
  }),
});

const administrators = (source: Source): Notebook<true> => notebook(source.notes, "administrator");

/** Waline's own export, or its table of comments as LeanCloud gives it. */
export const walineReader = serviceReader({
  name: "Waline",
  extension: /\.json$/i,
  recognises: (text) =>
    /"type"\s*:\s*"waline"/.test(text) || has(text, "nick", "comment", "url", "insertedAt"),
  ...jsonScanner((path) => /^(Comment|Users|results)$/.test(path.at(-1) ?? "")),
  parse,
  note(table, row, source) {
    if (table === "Users" && row.type === "administrator")
      administrators(source).set(truncate(commonFields(row).id, limits.nameCharacters), true);
    return table === "Users";
  },
  read(row, source) {
    const status = textOf(row.status).trim().toLowerCase() || "approved";
    // A reply starts with a link to the comment that it answers, which has another address here.
    const text = textOf(row.comment).replace(/^\[(@[^\]\n]{1,100})\]\(#\w+\)/, "$1");
    return {
      ...commonFields(row),
      status:
        status === "spam"
          ? "discarded"
          : status === "approved" && !isSet(row.isSpam)
            ? "approved"
            : "pending",
      byOwner: administrators(source).get(scalarOf(row.user_id) || "-") === true,
      body: /^\s*<(p|div|blockquote|pre|ul|ol)[\s>]/.test(text) ? { html: text } : { markdown: text },
    };
  },
});
