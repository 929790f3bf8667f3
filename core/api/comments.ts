import { z } from "zod";
import { limits } from "../limits.ts";
import { emailInput, idSchema, instantSchema, listSchema, pageQuery, rule, textInput } from "./common.ts";
import type { RouteSpecs } from "./spec.ts";

const status = z.enum(["pending", "approved"]);

/** What anyone may know of a comment. */
const commentSchema = z.object({
  id: idSchema,
  postId: idSchema,
  parentId: idSchema.nullable(),
  status,
  authorName: z.string(),
  body: z.string(),
  html: z.string(),
  createdAt: instantSchema,
});
export type Comment = z.output<typeof commentSchema>;

/** What the post's author sees of it. */
const receivedCommentSchema = commentSchema.extend({
  authorEmail: z.string().nullable(),
  authorIp: z.string().nullable(),
  writer: z.enum(["owner", "member", "guest"]),
  parentAuthorName: z.string().nullable(),
  post: z.object({ id: idSchema, title: z.string(), url: z.string(), commentsOpen: z.boolean() }),
});
export type ReceivedComment = z.output<typeof receivedCommentSchema>;

export const newCommentSchema = z.object({
  body: z.preprocess(
    // A form sends each line break as two characters, which the browser counted as one.
    (text) => (typeof text === "string" ? text.replace(/\r\n?/g, "\n") : text),
    textInput(limits.commentCharacters).refine(
      (text) => text.trim() !== "",
      rule({ en: "Write a comment first.", zh: "请先填写评论内容。" }),
    ),
  ),
  parentId: idSchema.nullish(),
  postSlug: textInput(limits.slugCharacters)
    .optional()
    .describe("Needed for an unlisted post, whose id alone finds nothing."),
  authorName: textInput(limits.nameCharacters).nullish(),
  authorEmail: z.preprocess((text) => (text === "" ? null : text), emailInput.nullable()).optional(),
  /** Asks for a mail about each approved reply, on a site that has mail. The address has to be confirmed. */
  mailReplies: z.boolean().nullish(),
  /** A field that people never see. A comment that fills it in is answered as usual and not kept. */
  honeypot: z.string().nullish(),
});
export type NewComment = z.output<typeof newCommentSchema>;

const commentListQuery = pageQuery.extend({ status: z.enum(["", ...status.options]).optional() });
export type CommentListQuery = z.output<typeof commentListQuery>;

const commentChangesSchema = z.object({ status: z.literal("approved") });

const deletePendingSchema = z.object({ upTo: idSchema });

export const commentsApi = {
  "POST /api/posts/:id/comments": {
    access: "anyone",
    summary: "Comment on a post; a guest gives authorName, and waits for approval",
    body: newCommentSchema,
    status: 201,
    reply: z.object({ comment: commentSchema }),
  },
  "GET /api/me/comments": {
    access: "owner",
    summary: "List the comments on your posts, newest first",
    query: commentListQuery,
    reply: listSchema(receivedCommentSchema),
  },
  "PATCH /api/me/comments/:id": {
    access: "owner",
    summary: "Approve a comment on your post",
    body: commentChangesSchema,
    reply: z.object({ comment: receivedCommentSchema }),
  },
  "POST /api/me/comments/:id/reply": {
    access: "owner",
    summary: "Reply to a comment on your post, which approves it",
    body: newCommentSchema.pick({ body: true }),
    status: 201,
    reply: z.object({ comment: commentSchema }),
  },
  "DELETE /api/me/comments/:id": {
    access: "owner",
    summary: "Delete a comment on your post, or one you wrote; its replies stay",
  },
  "POST /api/me/comments/delete-pending": {
    access: "owner",
    summary: "Delete all the comments that wait for you, up to an id",
    body: deletePendingSchema,
  },
} satisfies RouteSpecs;
