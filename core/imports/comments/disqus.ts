import { limits } from "../../limits.ts";
import { truncate } from "../../slug.ts";
import { isSet } from "../blog/json.ts";
import { type Notebook, notebook } from "../blog/notes.ts";
import { attributeIn, elementsIn, textIn } from "../blog/xml.ts";
import { xmlScanner } from "../blog/xml-scan.ts";
import { type Entry, parseEntries } from "../feed/entry.ts";
import type { Source } from "../reader.ts";
import { serviceReader } from "./service.ts";

/** The address of each page, which Disqus calls a thread. A comment is a post. */
const threads = (source: Source): Notebook<string> => notebook(source.notes, "thread");

const idOf = ({ attributes }: Entry): string =>
  truncate(attributeIn(attributes, "dsq:id") ?? "", limits.nameCharacters);

export const disqusReader = serviceReader({
  name: "Disqus",
  extension: /\.xml$/i,
  recognises: (text) => /<disqus[\s>]/.test(text.slice(0, 2_000)),
  ...xmlScanner(["post", "thread"], ["disqus"]),
  parse: (text, _, isCut) => parseEntries(text, isCut),
  note(table, row, source) {
    if (table === "thread")
      threads(source).set(
        idOf(row),
        truncate(row.field("link") || row.field("id"), limits.addressCharacters),
      );
    return table === "thread";
  },
  read(row, source) {
    const author = row.child("author");
    const isGone = isSet(row.field("isdeleted")) || isSet(row.field("isspam"));
    return {
      id: idOf(row),
      parentId: idOf(row.child("parent")),
      address: threads(source).get(idOf(row.child("thread"))) ?? "",
      status: isGone
        ? "discarded"
        : row.field("isapproved").toLowerCase() === "false"
          ? "pending"
          : "approved",
      byOwner: false,
      name: author.field("name") || author.field("username"),
      email: author.field("email"),
      ip: row.field("ipaddress"),
      link: author.field("link"),
      body: { html: row.html("message") },
      // Disqus keeps UTC, whether or not it writes the Z.
      date: row.field("createdat").replace(/^([\d-]+T[\d:]+)$/, "$1Z"),
    };
  },
});

const wxrIdOf = ({ field }: Entry): string =>
  truncate(
    field("wp:comment_id") || `${field("wp:comment_author")} ${field("wp:comment_date_gmt")}`,
    limits.nameCharacters,
  );

/** What other services write for Disqus to import: WordPress's format, with only comments under each address. */
export const disqusWxrReader = serviceReader({
  name: "Disqus",
  extension: /\.(xml|wxr)$/i,
  recognises: (text) => /<rss\s[^<>]*xmlns:dsq=/.test(text) && !/<wp:(?:wxr_version|post_type)>/.test(text),
  ...xmlScanner(["link", "wp:comment"], ["channel", "rss"]),
  parse: (text, _, isCut) =>
    parseEntries(text, isCut).map((entry) => ({ entry, text: textIn(elementsIn(text)[0]?.content ?? "") })),
  note(table, { entry, text }, source) {
    // Each comment follows the address of its page.
    const pages = threads(source);
    if (table === "link") pages.set("last", truncate(text.trim(), limits.addressCharacters));
    else pages.set(`of ${wxrIdOf(entry)}`, pages.get("last") ?? "");
    return table === "link";
  },
  read({ entry }, source) {
    const field = (name: string): string => entry.field(`wp:comment_${name}`);
    return {
      id: wxrIdOf(entry),
      parentId: field("parent"),
      address: threads(source).get(`of ${wxrIdOf(entry)}`) ?? "",
      status: /spam|trash/.test(field("approved"))
        ? "discarded"
        : field("approved") === "0"
          ? "pending"
          : "approved",
      byOwner: false,
      name: field("author"),
      email: field("author_email"),
      ip: field("author_ip"),
      link: field("author_url"),
      body: { html: entry.html("wp:comment_content") },
      date: field("date_gmt") && `${field("date_gmt").replace(/ ?(?:Z|UTC|GMT)$/i, "")} UTC`,
    };
  },
});
