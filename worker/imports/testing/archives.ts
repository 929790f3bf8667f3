import { createHash } from "node:crypto";
import { addComment, downloadPath, ended, startExport } from "../../exports/testing/exports.ts";
import { origin } from "../../testing/site.ts";
import { bytesOf, image, zip } from "./imports.ts";

export async function archiveOf(user, maskPolicy = "raw") {
  const { id } = await ended(user, await startExport(user, maskPolicy));
  return (await user.fetch(downloadPath(id))).bytes();
}

/** Gives an account some of everything that an archive holds. */
export async function furnish(user) {
  const [photo, face] = [
    await user.upload("猫 (1).gif", image("cat")),
    await user.upload("face.gif", image("face")),
  ];
  const show = `![](${photo.url})`;
  const spelledOtherwise = `![](${origin}${face.url}) ![](<${decodeURIComponent(photo.url)}>)`;
  const profile = {
    displayName: "Alice A",
    bio: `Hello ${show}`,
    phone: "13812345678",
    timeZone: "Asia/Shanghai",
  };
  await user.api("PATCH", "/api/me/profile", {
    ...profile,
    avatarMediaId: face.id,
    links: [{ label: "Home", url: "https://example.com/" }],
  });
  const post = await user.post({ slug: "before", bodyMarkdown: "First words.", tags: ["a"] });
  await user.api("PATCH", `/api/me/posts/${post.id}`, {
    slug: "hello",
    bodyMarkdown: show,
    coverMediaId: photo.id,
  });
  await user.post({ slug: "secret", status: "private", bodyMarkdown: spelledOtherwise });
  await user.api("DELETE", `/api/me/posts/${(await user.post({ slug: "binned" })).id}`);
  const parentId = await addComment(user, post, {
    authorEmail: "guest@example.com",
    authorIp: "203.0.113.7",
  });
  await user.api("POST", `/api/posts/${post.id}/comments`, { body: `See ${origin}${photo.url}.`, parentId });
  await user.api("POST", "/api/me/timeline", {
    title: "Moved",
    occurredOn: "2020-02-29",
    linkUrl: origin + photo.url,
    bodyMarkdown: show,
  });
  await user.api("PUT", "/api/me/quick-note", { content: `Remember ${show}` });
  return { post, photo };
}

export const furnished = { posts: 3, media: 2, comments: 2, timeline: 1 };

export const sha256 = (content) => createHash("sha256").update(content).digest("hex");

/** The entries of an archive as another program might write it: the documented fields only, and indented. */
export function foreignEntries(data, files = {}, manifest = {}) {
  const sets = {
    user: {
      id: 1,
      username: "eve",
      email: "eve@example.com",
      role: "admin",
      createdAt: "2020-01-01T00:00:00.000Z",
    },
    profile: { displayName: "Eve", publicSlug: "eve" },
    quickNote: { content: "", updatedAt: null, version: 0 },
    posts: [],
    revisions: [],
    timeline: [],
    comments: [],
    mediaAssets: [],
    mediaRefs: [],
    ...data,
  };
  const entries = Object.entries(sets).map(([set, value]) => [
    `data/${set}.json`,
    JSON.stringify(value, null, 2),
  ]);
  const listed = (some) => some.map(([file, content]) => ({ file, sha256: sha256(bytesOf(content)) }));
  const summary = {
    schemaVersion: 1,
    exportedAt: sets.user.createdAt,
    exportCutoffAt: sets.user.createdAt,
    userId: 1,
    maskPolicy: "raw",
    stats: { dataRows: 0, files: 0, bytes: 0 },
    missing: [],
    ...manifest,
    checksums: { data: listed(entries), files: listed(Object.entries(files)), readable: [] },
  };
  const all = [...entries, ...Object.entries(files), ["manifest.json", JSON.stringify(summary)]];
  const sums = listed(all).map(({ file, sha256 }) => `${sha256}  ${file}\n`);
  return { ...Object.fromEntries(all), SHA256SUMS: sums.join("") };
}

export const foreignArchive = (...parts) => zip(foreignEntries(...parts));
