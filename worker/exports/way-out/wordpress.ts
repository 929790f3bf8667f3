import { unpackedName } from "#core/archive/names.ts";
import type { PostRecord } from "#core/archive/records.ts";
import { languageTags } from "#core/language.ts";
import { limits } from "#core/limits.ts";
import { renderComment } from "#core/markdown/render.ts";
import { mediaPath } from "#core/paths.ts";
import { SECOND } from "#core/units.ts";
import { audienceOf } from "#core/way-out/audience.ts";
import {
  attachmentItem,
  commentElement,
  commentFields,
  ITEM_END,
  postItemStart,
  WXR_END,
  type WxrBlog,
  wordpressHtml,
  wordpressSlug,
  wxrStart,
} from "#core/way-out/wxr.ts";
import { copyIn } from "../site/copy.ts";
import { threaded } from "../site/threads.ts";
import { directorySections } from "../writer/ending.ts";
import { appendAll, type Build, eachRecord, once, type Section } from "../writer/section.ts";
import { copyUploads } from "../writer/uploads.ts";
import type { Upload } from "../writer/workspace.ts";
import { type Addresses, bodyOf, eachPost, noteSection, surveySections, usageOf } from "./common.ts";

function blogOf(build: Build): WxrBlog {
  const { blog, profile, origin, language, authorName } = copyIn(build);
  const author = { login: profile.publicSlug, name: authorName };
  return {
    title: blog.title || authorName,
    description: blog.description,
    origin,
    language: languageTags[language],
    timeZone: profile.timeZone,
    author,
  };
}

/** Uploads keep their addresses on the live site. The importer fetches them there, and then rewrites the posts. */
const addressesAt = (origin: string): Addresses => ({
  upload: ({ id, filename }) => origin + mediaPath(id, filename),
  post: (slug) => `/${wordpressSlug(slug)}/`,
  tag: (tag) => `/?tag=${wordpressSlug(tag)}`,
  home: "/",
});

function pathOf({ workspace }: Build, { id, filename }: Upload): string {
  const folder = usageOf(workspace, id) === "public" ? "uploads" : "private-uploads";
  return `${folder}/static/media/${id}/${unpackedName(filename)}`;
}

/** Starts the next file if the one in hand would grow past what the importer takes. */
async function makeRoom(build: Build, bytes: number, attachments: number): Promise<void> {
  const { state, entries } = build;
  const file = state.wxr ?? { number: 0, attachments: 0 };
  const fits = state.open && state.open.sums.bytes + bytes + WXR_END.length <= limits.wxrFileBytes;
  if (fits && file.attachments + attachments <= limits.wxrAttachments) {
    file.attachments += attachments;
    return;
  }
  await endFile(build);
  state.wxr = { number: file.number + 1, attachments };
  await entries.open(`wordpress-${String(state.wxr.number).padStart(3, "0")}.xml`);
  await entries.append(wxrStart(blogOf(build)));
}

async function endFile({ state, entries }: Build): Promise<void> {
  if (!state.open) return;
  await entries.append(WXR_END);
  await entries.close();
}

const keepComments = eachRecord("comments", (build, comment) => {
  if (comment.postId === null) return;
  const shown = build.task.maskPolicy === "raw" ? comment : { ...comment, authorEmail: null, authorIp: null };
  const fields = commentFields(shown, renderComment(comment.body), copyIn(build).profile.timeZone);
  build.workspace.addComment(comment.postId, comment, fields);
});

/** The post's comments, with their ids dealt out again so that each reply comes after its parent. */
function* commentsOf({ workspace }: Build, postId: number): Generator<string> {
  const comments = workspace.commentsOn(postId);
  const order = [...threaded(comments)];
  const ids = new Map(order.map(({ id }, place) => [id, comments[place]?.id ?? id]));
  const parents = new Map(comments.map(({ id, parentId }) => [id, parentId ?? 0]));
  for (const { id } of order) {
    yield commentElement(
      ids.get(id) ?? id,
      ids.get(parents.get(id) ?? 0) ?? 0,
      workspace.commentHtml(postId, id),
    );
  }
}

/** The importer drops a post whose title and date another has, so such a one is a second later. */
function ownDate({ workspace }: Build, post: PostRecord): string {
  for (let time = Date.parse(post.publishedAt ?? post.createdAt ?? post.updatedAt); ; time += SECOND) {
    const key = `dated:${Math.floor(time / SECOND)} ${post.title.toLowerCase()}`;
    if ((workspace.fact(key) ?? post.id) !== post.id) continue;
    workspace.setFact(key, post.id);
    return new Date(time).toISOString();
  }
}

function attachmentOf(build: Build, upload: Upload, title: string): string {
  const url = addressesAt(build.task.origin).upload(upload);
  return attachmentItem(blogOf(build), { mediaId: upload.id, title, url, date: build.task.exportCutoffAt });
}

const isAttached = ({ workspace }: Build, upload: Upload | undefined): upload is Upload =>
  upload !== undefined && !upload.lost && usageOf(workspace, upload.id) === "public";

/** A cover is set only if its attachment is in the post's own file. */
const writePosts = eachPost(async (build, post) => {
  const { workspace, task, state } = build;
  const addresses = addressesAt(task.origin);
  const shown: number[] = [];
  const upload = (one: Upload): string => {
    shown.push(one.id);
    return addresses.upload(one);
  };
  const html = wordpressHtml(bodyOf(build, post, { ...addresses, upload }));
  const found = workspace.upload(post.coverMediaId ?? 0);
  const cover = isAttached(build, found) ? found : undefined;
  const audience = audienceOf(post, task.exportCutoffAt);
  const start = postItemStart(blogOf(build), {
    post,
    audience,
    date: ownDate(build, post),
    html,
    coverMediaId: cover?.id ?? null,
  });
  const attachment = cover ? attachmentOf(build, cover, `${cover.filename} (cover ${cover.id})`) : "";
  let bytes = Buffer.byteLength(attachment + start + ITEM_END);
  for (const comment of commentsOf(build, post.id)) bytes += Buffer.byteLength(comment);
  await makeRoom(build, bytes, cover ? 1 : 0);

  const file = state.wxr?.number ?? 0;
  if (cover && !workspace.fact(`coverIn:${cover.id}`)) workspace.setFact(`coverIn:${cover.id}`, file);
  for (const id of shown) workspace.setFact(`shownIn:${id}`, file);
  await appendAll(build, [attachment, start]);
  await appendAll(build, commentsOf(build, post.id));
  await appendAll(build, [ITEM_END]);
});

/** They come last, because the importer rewrites an address only in the posts that it already has. */
const writeAttachments: Section = async (build, after) => {
  const { workspace } = build;
  const uploads = workspace.uploadsAfter(after).slice(0, limits.wxrAttachments);
  for (const upload of uploads) {
    const [shownIn = 0, coverIn = 0] = ["shownIn", "coverIn"].map((fact) =>
      workspace.fact<number>(`${fact}:${upload.id}`),
    );
    if (!isAttached(build, upload) || (coverIn > 0 && shownIn <= coverIn)) continue;
    const item = attachmentOf(build, upload, `${upload.filename} (${upload.id})`);
    await makeRoom(build, Buffer.byteLength(item), 1);
    await appendAll(build, [item]);
  }
  return uploads.at(-1)?.id ?? null;
};

/** WXR files for WordPress's importer, and the uploads. */
export const wordpressSections: Section[] = [
  ...surveySections,
  copyUploads(pathOf),
  keepComments,
  writePosts,
  writeAttachments,
  // A blog with no post still gets a file.
  once(async (build) => {
    if (!build.state.open) await makeRoom(build, 0, 0);
    await endFile(build);
  }),
  noteSection("wordpress"),
  ...directorySections,
];
