import { limits } from "../../limits.ts";
import { messages as blogMessages } from "../blog/messages.ts";
import type { PostParts } from "../blog/post.ts";
import { threaded } from "../blog/threads.ts";
import type { Fields } from "../blog/xml.ts";
import { htmlToText } from "../html/plain.ts";
import type { SourceComment, SourceNotice } from "../records.ts";
import { commentToMarkdown } from "./body.ts";
import { messages } from "./messages.ts";

interface ReadComments {
  comments: SourceComment[];
  skipped: SourceNotice[];
}

/** The comments that people wrote. `item` names their post in the report. */
export function readComments(all: Fields[], item: string, timeZone: string, parts: PostParts): ReadComments {
  const comments: SourceComment[] = [];
  const skipped: SourceNotice[] = [];
  const keys = new Set<string>();
  let discarded = 0;
  for (const [index, field] of all.entries()) {
    const type = field("comment_type") || "comment";
    const approval = field("comment_approved");
    const authorName = htmlToText(field("comment_author"));
    if (approval === "spam" || approval === "trash") {
      discarded++;
      continue;
    }
    if (type !== "comment") {
      const from = field("comment_author_url") || authorName;
      const text = /^(pingback|trackback|webmention)$/.test(type)
        ? messages.ping(type, from)
        : messages.notAComment(type, from);
      skipped.push({ type: "skipped", item, text });
      continue;
    }
    if (field("comment_content").length > limits.blogCommentCharacters) {
      skipped.push({ type: "skipped", item, text: blogMessages.inAComment(blogMessages.tooComplex) });
      continue;
    }
    const id = field("comment_id");
    const key = id && !keys.has(id) ? id : `#${index}`;
    keys.add(key);
    const { markdown, warnings } = commentToMarkdown(field("comment_content"));
    parts.warn(...warnings.map(blogMessages.inAComment));
    comments.push({
      key,
      parentKey: field("comment_parent"),
      status: approval === "1" ? "approved" : "pending",
      authorName,
      authorEmail: field("comment_author_email") || null,
      authorIp: field("comment_author_ip") || null,
      authorUrl: /^https?:\/\/./i.test(field("comment_author_url")) ? field("comment_author_url") : null,
      body: markdown,
      createdAt: parts.date([field("comment_date_gmt"), "UTC"], [field("comment_date"), timeZone]),
    });
  }
  if (discarded > 0) skipped.push({ type: "skipped", item, text: blogMessages.spam(discarded) });
  return { comments: threaded(comments), skipped };
}
