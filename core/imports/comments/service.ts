import { limits } from "../../limits.ts";
import { truncate } from "../../slug.ts";
import { decodeAddress } from "../blog/addresses.ts";
import type { BlogFormat } from "../blog/format.ts";
import { messages as blogMessages } from "../blog/messages.ts";
import { type Notebook, notebook } from "../blog/notes.ts";
import { PostParts, unreadable } from "../blog/post.ts";
import { blogReader } from "../blog/reader.ts";
import { htmlToMarkdown } from "../html/convert.ts";
import type { Reader, Source } from "../reader.ts";
import type { SourceRecord } from "../records.ts";
import { messages } from "./messages.ts";

/** A comment as its service has it. What it does not say is "". */
export interface ServiceComment {
  id: string;
  parentId: string;
  /** Of the page that it was on: whole, or a path. */
  address: string;
  status: "approved" | "pending" | "discarded";
  byOwner: boolean;
  name: string;
  email: string;
  ip: string;
  link: string;
  body: { html: string } | { markdown: string };
  date: string;
}

export interface Service<State, Row>
  extends Pick<BlogFormat<true, State, Row>, "extension" | "scanStart" | "scan" | "isComplete" | "parse"> {
  name: string;
  /** From the start of a file. */
  recognises(text: string): boolean;
  /** Notes a row that comments refer to, and answers whether it is one. */
  note?(table: string, row: Row, source: Source): boolean;
  read(row: Row, source: Source): ServiceComment;
}

const keptIds = (source: Source): Notebook<true> => notebook(source.notes, "kept");

function pathOf(address: string): string | undefined {
  const url = address ? URL.parse(address, "http://site.invalid") : null;
  const query = /[?&]((?:p|page_id)=\d+)/.exec(url?.search ?? "")?.[1];
  return url
    ? truncate(decodeAddress(url.pathname), limits.addressCharacters) + (query ? `?${query}` : "")
    : undefined;
}

/** Comments here show no pictures, so an emoji drawn as one becomes its name. */
const withoutEmoji = (text: string): string =>
  text.replace(/<img\s[^<>]*>/gi, (tag) => {
    const name = /\salt=["']:?([^"':]+)/.exec(tag)?.[1];
    return /class=["'][^"']*emo[jt]i/.test(tag) && name ? `:${name}:` : tag;
  });

function translate(comment: ServiceComment, key: string, source: Source): SourceRecord[] {
  const { body, link } = comment;
  const item = comment.name || key;
  const path = pathOf(comment.address);
  const written = "html" in body ? body.html : body.markdown;
  if (!path) throw unreadable(messages.noAddress);
  if (written.length > limits.blogCommentCharacters)
    throw unreadable(blogMessages.inAComment(blogMessages.tooComplex));
  const parts = new PostParts();
  const plain = withoutEmoji(written);
  const { markdown, warnings } =
    "html" in body ? htmlToMarkdown(plain, { forComment: true }) : { markdown: plain.trim(), warnings: [] };
  parts.warn(...warnings.map(blogMessages.inAComment));
  const record: SourceRecord = {
    type: "addressedComment",
    path,
    key,
    parentKey: comment.parentId && keptIds(source).get(comment.parentId) ? comment.parentId : null,
    status: comment.status === "approved" ? "approved" : "pending",
    byOwner: comment.byOwner,
    authorName: comment.name,
    authorEmail: comment.email || null,
    authorIp: comment.ip || null,
    authorUrl: /^[\w-]+(\.[\w-]+)+(\/|$)/.test(link) ? `https://${link}` : link || null,
    body: markdown,
    createdAt: parts.date([comment.date, source.timeZone]),
  };
  return [
    record,
    ...parts.warnings.map((text) => ({ type: "warning", item: `${path} › ${item}`, text }) as const),
  ];
}

/** Reads what a comment service exports. The writer finds each comment's post. */
export function serviceReader<State, Row>(service: Service<State, Row>): Reader<unknown> {
  return blogReader<true, State, Row>({
    ...service,
    nothingFound: messages.noComments,
    readHead: (text) => service.recognises(text) || undefined,
    index(table, row, { source }, indexing) {
      if (service.note?.(table, row, source)) return undefined;
      const { id, name, status, date } = service.read(row, source);
      if (status === "discarded") {
        indexing.count("discarded");
        return undefined;
      }
      const key = truncate(id || `${name} ${date}`, limits.nameCharacters);
      keptIds(source).set(key, true);
      return { key, item: truncate(name, limits.nameCharacters) || key, version: "" };
    },
    translate: (row, key, { source }) => translate(service.read(row, source), key, source),
    leftover: () => true,
    summarize: ({ discarded }) =>
      discarded ? [{ type: "skipped", item: service.name, text: blogMessages.spam(discarded) }] : [],
  });
}
