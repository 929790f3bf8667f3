import { defaultBlog } from "../../blog/settings.ts";

const without = (record, ...keys) =>
  Object.fromEntries(Object.entries(record).filter(([key]) => !keys.includes(key)));

/**
 * What an opened archive says, apart from ids, addresses that hold them, and comments on other people's posts.
 * An id becomes its record's place in its set, so order and pointers still count.
 */
export function contentOf(archive) {
  const placeIn = (set) => {
    const places = new Map(archive.data(set).map(({ id }, place) => [id, place]));
    return (id) => places.get(id) ?? null;
  };
  const [media, post, event, revision] = ["mediaAssets", "posts", "timeline", "revisions"].map(placeIn);
  const addresses = new Map(archive.data("mediaAssets").map(({ url }, place) => [url, `upload:${place}`]));
  const text = (markdown) =>
    markdown.replace(/\/static\/media\/\d+\/[\w%.~-]+/g, (url) => addresses.get(url) ?? url);
  const body = (record) => ({ ...without(record, "id"), bodyMarkdown: text(record.bodyMarkdown) });
  const comments = archive.data("comments").filter(({ postId }) => postId !== null);
  const profile = archive.data("profile");
  // Archives from 0.1.0 have no such file.
  const blog = archive.files.has("data/blog.json") ? archive.data("blog") : defaultBlog;
  const note = archive.data("quickNote");
  const owner = ({ ownerType, ownerId }) =>
    ({ post, workingCopy: post, timeline: event })[ownerType]?.(ownerId);
  return {
    profile: {
      ...without(profile, "updatedAt", "avatarUrl"),
      bio: text(profile.bio),
      avatarMediaId: media(profile.avatarMediaId),
    },
    blog: {
      ...without(blog, "updatedAt"),
      iconMediaId: media(blog.iconMediaId),
      footerMarkdown: text(blog.footerMarkdown),
      customCss: text(blog.customCss),
    },
    quickNote: note.content && { ...note, content: text(note.content) },
    media: archive.data("mediaAssets").map((record) => without(record, "id", "url", "file")),
    posts: archive.data("posts").map((record) => ({
      ...without(body(record), "coverUrl"),
      coverMediaId: media(record.coverMediaId),
      revisionId: revision(record.revisionId),
    })),
    revisions: archive.data("revisions").map((record) => ({ ...body(record), postId: post(record.postId) })),
    redirects: archive
      .data("redirects")
      .map(({ postId, path }) => `${post(postId)} ${path}`)
      .sort(),
    tagRedirects: archive.data("tagRedirects").map((record) => without(record, "id")),
    workingCopies: archive.data("workingCopies").map((record) => ({
      ...body(record),
      postId: post(record.postId),
      settings: { ...record.settings, coverMediaId: media(record.settings.coverMediaId) },
    })),
    oldAddresses: archive.data("oldAddresses").map(({ path, target }) => `${path} ${text(target)}`),
    timeline: archive.data("timeline").map(body),
    comments: comments.map((record) => ({
      ...without(record, "id"),
      postId: post(record.postId),
      parentId: comments.findIndex(({ id }) => id === record.parentId),
      // An archive cannot speak as a member of the site it is restored on.
      writer: record.writer === "owner" ? "owner" : "other",
    })),
    uses: archive
      .data("mediaRefs")
      .map((use) => `${media(use.mediaId)} ${use.ownerType} ${owner(use)}`)
      .sort(),
  };
}
