import type { PostRecord } from "#core/archive/records.ts";
import { type Place, placeAt } from "#core/blog/paths.ts";
import type { Node } from "#core/markdown/tree.ts";
import { audienceOf } from "#core/way-out/audience.ts";
import { portableBody } from "#core/way-out/body.ts";
import { wayOutNote } from "#core/way-out/notes.ts";
import { overtakenCopies } from "../../posts/working-copy.ts";
import { copyIn, keepForCopy } from "../site/copy.ts";
import { type Build, eachPage, eachRecord, once, type Section } from "../writer/section.ts";
import { listUploads } from "../writer/uploads.ts";
import type { Upload, Workspace } from "../writer/workspace.ts";

const textFields = ["title", "excerpt", "bodyMarkdown"] as const;

/** Leaves out a working copy whose post was given other words after it, as by `satchel publish`. */
const noteAutosaves = eachPage(
  "workingCopies",
  async ({ db, task, workspace, budget, state }, { items, weight }) => {
    state.progressDone += weight;
    budget.spend("queries", 1);
    const ids = items.map((copy) => copy.postId);
    const overtaken = new Set(await overtakenCopies(db, ids, task.exportCutoffAt));
    for (const copy of items.filter(({ postId }) => !overtaken.has(postId))) {
      for (const field of textFields) workspace.setFact(`autosaved:${copy.postId} ${field}`, copy[field]);
      await budget.spendOnText(copy.bodyMarkdown.length);
    }
  },
);

/** A draft's newest words may be only autosaved. Any other post leaves without its unpublished changes. */
function asLastWritten({ workspace }: Build, post: PostRecord): PostRecord {
  if (post.status !== "draft") return post;
  const texts = textFields.map((field) => [
    field,
    workspace.fact(`autosaved:${post.id} ${field}`) ?? post[field],
  ]);
  return { ...post, ...Object.fromEntries(texts) };
}

/** Calls `work` for each post outside the trash. */
export const eachPost = (work: (build: Build, post: PostRecord) => Promise<void> | void): Section =>
  eachRecord("posts", (build, post) =>
    post.deletedAt ? undefined : work(build, asLastWritten(build, post)),
  );

/** Whether a public post uses an upload, or only others do, or none. */
export const usageOf = (workspace: Workspace, mediaId: number): "public" | "hidden" | undefined =>
  workspace.fact<"public" | "hidden">(`usage:${mediaId}`);

/** The archive's list of uses leaves out those of working copies, so they are found in the text. */
function noteUploadsOf(build: Build, post: PostRecord): void {
  const upload = ({ id }: Upload): string => {
    build.workspace.setFact(`usage:${id}`, "hidden");
    return "";
  };
  bodyOf(build, post, { upload, post: () => "", tag: () => "", home: "" });
}

/** Notes the blog, where each post is, and who may see each upload. Both formats begin with it. */
export const surveySections: Section[] = [
  ...keepForCopy,
  listUploads,
  noteAutosaves,
  eachPost((build, post) => {
    const { workspace, task } = build;
    workspace.setFact(
      `post:${post.id}`,
      audienceOf(post, task.exportCutoffAt) === "public" ? "public" : "hidden",
    );
    if (workspace.fact(`autosaved:${post.id} title`) !== undefined) noteUploadsOf(build, post);
    workspace.setFact(`slug:${post.slug}`, post.slug);
    workspace.setFact(`id:${post.slug}`, post.id);
    for (const slug of post.oldSlugs) workspace.setFact(`oldSlug:${slug}`, post.slug);
  }),
  eachRecord("mediaRefs", ({ workspace }, { mediaId, ownerType, ownerId }) => {
    const usage = workspace.fact(`${ownerType}:${ownerId}`);
    if (usage && usageOf(workspace, mediaId) !== "public") workspace.setFact(`usage:${mediaId}`, usage);
  }),
];

/** How the other system addresses things. */
export interface Addresses {
  upload(upload: Upload): string;
  post(slug: string, isPublic: boolean): string;
  tag(tag: string): string | undefined;
  home: string;
}

export function bodyOf(build: Build, post: PostRecord, to: Addresses): Node[] {
  const { workspace } = build;
  const copy = copyIn(build);

  function ofPlace(place: Place): string | undefined {
    if (place.is === "post") {
      const slug =
        workspace.fact<string>(`slug:${place.slug}`) ?? workspace.fact<string>(`oldSlug:${place.slug}`);
      return slug && to.post(slug, workspace.fact(`post:${workspace.fact(`id:${slug}`)}`) === "public");
    }
    return place.is === "tag" ? to.tag(place.tag) : place.is === "home" ? to.home : undefined;
  }

  function relink(address: string): string {
    const url = URL.parse(address, copy.origin + post.url);
    if (url?.origin !== copy.origin) return address;
    const upload = workspace.upload(copy.uploadIdAt(url.pathname) ?? 0);
    if (upload && !upload.lost) return to.upload(upload) + url.hash;
    const { publicSlug, oldSlugs } = copy.profile;
    const place = [publicSlug, ...oldSlugs].map((slug) => placeAt(url.pathname, slug)).find(Boolean);
    const link = place && !url.search && ofPlace(place);
    return link ? link + url.hash : url.href;
  }

  return portableBody(post.bodyMarkdown, { breaks: copy.blog.keepLineBreaks, relink });
}

export const noteSection = (format: "wordpress" | "ghost"): Section =>
  once((build) => {
    const { origin, maskPolicy } = build.task;
    const lost = build.workspace.lostAfter(0).map(({ filename }) => filename);
    // Without the mark, older Windows programs take UTF-8 for the local code page.
    const note = `\uFEFF${wayOutNote(format, { origin, masked: maskPolicy === "masked", lost }, copyIn(build).language)}`;
    return build.entries.addText("README.txt", note);
  });
