// One author's account on a site, for a test that plays random lives. Each text that is written holds a word of
// its own, such as w17, so where a text has gone can be told by looking for its word.

export const wordsIn = (value) => new Set(JSON.stringify(value).match(/(?<=["\s]|\\n|“)w\d+\b/g));

const isShown = (post) => !post.deletedAt && ["published", "unlisted"].includes(post.status);

/** Everything that the account holds, through the API. */
export async function holdingsOf(account) {
  const list = async (path) => (await account.api("GET", `/api/me/${path}pageSize=100`)).items;
  const [live, trashed, comments, events, files, { profile }, { quickNote }] = await Promise.all([
    ...["posts?", "posts?status=trash&", "comments?", "timeline?", "media?"].map(list),
    account.api("GET", "/api/me"),
    account.api("GET", "/api/me/quick-note"),
  ]);
  const withTexts = async ({ url, ...post }) => {
    const path = `posts/${post.id}/revisions`;
    const text = async ({ id }) => (await account.api("GET", `/api/me/${path}/${id}`)).revision.bodyMarkdown;
    const history = await Promise.all((await list(`${path}?`)).map(text));
    return { ...post, bodyMarkdown: history[0], history };
  };
  const posts = await Promise.all([...live, ...trashed].sort((a, b) => a.id - b.id).map(withTexts));
  return { posts, comments, events, files, profile, note: quickNote.content };
}

/** The words that a stranger can read. */
export function publicWords({ posts, comments, events, profile }) {
  const shown = posts.filter(isShown);
  const said = comments.filter(
    ({ status, postId }) => status === "approved" && shown.some(({ id }) => id === postId),
  );
  return wordsIn([
    shown.map((post) => post.bodyMarkdown),
    said.map((comment) => comment.body),
    events.map((event) => event.bodyMarkdown),
    profile.bio,
  ]);
}

/** What an undo has to put back: all but versions, history, and the files that history holds. */
export function stateOf({ posts, comments, events, profile, note }) {
  return {
    posts: posts.map(({ id, slug, status, deletedAt, commentsOpen, bodyMarkdown, publishedAt }) => ({
      id,
      slug,
      status,
      isTrashed: deletedAt !== null,
      commentsOpen,
      bodyMarkdown,
      publishedAt,
    })),
    comments: comments.map(({ id, body, status }) => ({ id, body, status })),
    events,
    profile: { ...profile, updatedAt: null },
    note,
  };
}

/** A post in the terms in which two sites can agree on it. A slug may have had a number put on it. */
export function postLine({ title, slug, status, deletedAt, commentsOpen, bodyMarkdown }) {
  const text = bodyMarkdown.replace(/media\/\d+/g, "media/N");
  return [
    title,
    slug.replace(/(-\d+)+$/, ""),
    status,
    deletedAt ? "trashed" : "live",
    commentsOpen,
    text,
  ].join(" ");
}

const slugs = ["a", "b", "c"];
const statuses = ["published", "private", "draft", "unlisted"];
const pick = (items, number) => items[number % items.length];
const livePost = ({ posts }, number) =>
  pick(
    posts.filter((post) => !post.deletedAt),
    number,
  );

/** Refusals, such as of a slug that is taken, are part of life. */
async function send(account, method, path, json) {
  const response = await account.fetch(`/api/${path}`, { method, json });
  const body = await response.text();
  if (response.status >= 500) throw new Error(`${method} ${path}: ${body}`);
  return body && JSON.parse(body);
}

const change = (account, post, json) => post && send(account, "PATCH", `me/posts/${post.id}`, json);

/** What an author does between restores. `n` and `m` are random numbers, and `word` is new. */
export const doings = {
  async write({ account, n, word }) {
    const { url } = n % 2 ? await account.upload(`${word.slice(1)}.txt`, Buffer.from(word)) : {};
    const fields = {
      title: `t${word.slice(1)}`,
      bodyMarkdown: url ? `${word} [file](${url})` : word,
      status: "published",
    };
    const { error } = await send(account, "POST", "me/posts", { ...fields, slug: pick(slugs, n) });
    if (error) await send(account, "POST", "me/posts", fields);
  },
  edit: ({ account, held, n, word }) => change(account, livePost(held, n), { bodyMarkdown: word }),
  setStatus: ({ account, held, n, m }) => change(account, livePost(held, n), { status: pick(statuses, m) }),
  rename: ({ account, held, n, m }) => change(account, livePost(held, n), { slug: pick(slugs, m) }),
  closeComments: ({ account, held, n }) => change(account, livePost(held, n), { commentsOpen: false }),
  trash: ({ account, held, n }) => send(account, "DELETE", `me/posts/${livePost(held, n)?.id}`),
  async purge({ account, held, n }) {
    const id = pick(held.posts, n)?.id;
    await send(account, "DELETE", `me/posts/${id}`);
    await send(account, "DELETE", `me/posts/${id}/permanently`);
  },
  comment: ({ account, held, n, word }) =>
    send(account, "POST", `posts/${livePost(held, n)?.id}/comments`, { body: word }),
  deleteComment: ({ account, held, n }) =>
    send(account, "DELETE", `me/comments/${pick(held.comments, n)?.id}`),
  addEvent: ({ account, word }) =>
    send(account, "POST", "me/timeline", { title: "Event", occurredOn: "2020-01-01", bodyMarkdown: word }),
  editEvent: ({ account, held, n, word }) =>
    send(account, "PATCH", `me/timeline/${pick(held.events, n)?.id}`, { bodyMarkdown: word }),
  deleteEvent: ({ account, held, n }) => send(account, "DELETE", `me/timeline/${pick(held.events, n)?.id}`),
  setBio: ({ account, n, word }) => send(account, "PATCH", "me/profile", { bio: n % 2 ? word : "" }),
  moveBlog: ({ account, word }) =>
    send(account, "PATCH", "me/profile", { publicSlug: `pen${word.slice(1)}` }),
  setNote: ({ account, word }) => send(account, "PUT", "me/quick-note", { content: word }),
  deleteFile: ({ account, held, n }) =>
    send(account, "DELETE", `me/media/${pick(held.files, n)?.id}?force=true`),
};
