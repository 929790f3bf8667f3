import { visitor } from "../../testing/site.ts";
import { runImport } from "./imports.ts";

export const merge = (user, archive, query = {}) => runImport(user, archive, query);
export const replace = (user, archive, query = {}) => runImport(user, archive, { mode: "replace", ...query });

export const said = (task) =>
  task.report.warnings.map(({ item, message }) => `${item}: ${message}`).join("\n");
export const changesOf = (task) =>
  task.report.changes.map(({ set, action, item }) => `${set} ${action} ${item}`).sort();

export const edit = async (user, post, changes) =>
  (await user.api("PATCH", `/api/me/posts/${post.id}`, changes)).post;
export const trash = (user, post) => user.api("DELETE", `/api/me/posts/${post.id}`);

export async function purge(user, post) {
  await trash(user, post);
  await user.api("DELETE", `/api/me/posts/${post.id}/permanently`);
}

export const setProfile = (user, changes) => user.api("PATCH", "/api/me/profile", changes);
export const profileOf = async (user) => (await user.api("GET", "/api/me")).profile;
export const setNote = (user, content) => user.api("PUT", "/api/me/quick-note", { content });
export const noteOf = async (user) => (await user.api("GET", "/api/me/quick-note")).quickNote.content;
export const eventsOf = async (user) => (await user.api("GET", "/api/me/timeline")).items;
export const commentsOf = async (user) => (await user.api("GET", "/api/me/comments")).items;
export const trashOf = async (user) => (await user.api("GET", "/api/me/posts?status=trash")).items;

export async function addEvent(user, fields) {
  return (await user.api("POST", "/api/me/timeline", { title: "Moved", occurredOn: "2020-02-29", ...fields }))
    .event;
}

/** A guest's comment that the author has approved. */
export async function approvedComment(user, post, body) {
  const { comment } = await visitor().api("POST", `/api/posts/${post.id}/comments`, {
    body,
    authorName: "Guest",
  });
  await user.api("PATCH", `/api/me/comments/${comment.id}`, { status: "approved" });
  return comment;
}

/** The status that a stranger ends on, after any redirects. */
export async function statusAt(path) {
  const response = await visitor().fetch(path);
  await response.body?.cancel();
  const next = response.headers.get("Location");
  return next ? statusAt(next) : response.status;
}
