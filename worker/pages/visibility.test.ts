import { eq } from "drizzle-orm";
import { unzipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { DAY } from "#core/units.ts";
import { users } from "../accounts/table.ts";
import { instant } from "../platform/time.ts";
import { redirects } from "../posts/table.ts";
import { author, db, emptySite, visitor } from "../testing/site.ts";
import { png, read, storedComment } from "./testing/reading.ts";

const change = (fields) => (owner, post) => owner.api("PATCH", `/api/me/posts/${post.id}`, fields);

/** Each way of taking a post out of view. Published is the control: it shows that the test can find a leak. */
const standings = [
  { name: "published", listed: true, opens: true, ownerOpens: true, hide: async () => {} },
  { name: "unlisted", listed: false, opens: true, ownerOpens: true, hide: change({ status: "unlisted" }) },
  { name: "draft", listed: false, opens: false, ownerOpens: true, hide: change({ status: "draft" }) },
  { name: "private", listed: false, opens: false, ownerOpens: true, hide: change({ status: "private" }) },
  {
    name: "scheduled",
    listed: false,
    opens: false,
    ownerOpens: true,
    hide: change({ publishedAt: instant(DAY) }),
  },
  {
    name: "unlisted and scheduled",
    listed: false,
    opens: false,
    ownerOpens: true,
    hide: change({ status: "unlisted", publishedAt: instant(DAY) }),
  },
  {
    name: "trashed",
    listed: false,
    opens: false,
    ownerOpens: false,
    hide: (owner, post) => owner.api("DELETE", `/api/me/posts/${post.id}`),
  },
  {
    name: "a suspended author's",
    listed: false,
    opens: false,
    ownerOpens: false,
    hide: (owner) => db.update(users).set({ standing: "suspended" }).where(eq(users.id, owner.id)),
  },
];

/** Every word of the post, its slug, tag, upload and comment included, holds `quokka`. */
async function siteWithSecret(kind) {
  await emptySite();
  const owner = await author();
  const [picture, cover] = [
    await owner.upload("quokka.png", png),
    await owner.upload("quokka-cover.png", png),
  ];
  const around = (days) => owner.post({ tags: ["shared"], publishedAt: instant(-days * DAY) });
  const [before, after] = [await around(3), await around(1)];
  const first = await owner.post({
    kind,
    slug: "earlier",
    title: "Quokka title",
    excerpt: "quokka excerpt",
    bodyMarkdown: `quokka sighting ![](${picture.url})`,
    tags: ["shared", "quokka"],
    coverMediaId: cover.id,
    publishedAt: instant(-2 * DAY),
  });
  const { post } = await change({ slug: "quokka" })(owner, first);
  await db.insert(redirects).values({ userId: owner.id, postId: post.id, path: "/2020/old.html" });
  await storedComment(owner, post, { body: "quokka comment" });

  const home = `/@${owner.username}`;
  const everywhere = ["/", home, `${home}/timeline`, `${home}/pages`, before.url, after.url, "/sitemap.xml"];
  const searches = [
    "/search?q=sighting",
    `/search?q=sighting&author=${owner.username}`,
    "/api/search?q=sighting",
  ];
  const ofPosts = [
    `${home}/posts`,
    `${home}/tags`,
    `${home}/tags/shared`,
    "/feed.xml",
    "/feed.json",
    `${home}/feed.xml`,
    `${home}/feed.json`,
  ];
  return {
    owner,
    post,
    lists: [...everywhere, ...searches, ...ofPosts],
    listsThatShowIt:
      kind === "page"
        ? [...everywhere, ...searches, ...ofPosts.filter((path) => !path.includes("/feed."))]
        : ["/", home, before.url, after.url, "/sitemap.xml", ...searches, ...ofPosts],
    addresses: [post.url, `${post.url}.md`, `${post.url}.zip`],
    uploads: [picture.url, `${picture.url}?w=480`, cover.url],
    oldAddresses: [`${home}/posts/earlier`, `${home}/posts/earlier.md`, "/2020/old.html"],
  };
}

async function reveals(path, who) {
  const { status, text, bytes, location } = await read(path, who);
  const names = status === 200 && path.endsWith(".zip") ? Object.keys(unzipSync(bytes)).join() : "";
  return /quokka/i.test(`${text} ${names} ${location}`);
}

const filtered = async (paths, ask) => {
  const kept = [];
  for (const path of paths) if (await ask(path)) kept.push(path);
  return kept.sort();
};

describe.each(["post", "page"])("a %s", (kind) => {
  test.each(standings)("that is $name", async ({ hide, listed, opens, ownerOpens }) => {
    const site = await siteWithSecret(kind);
    const { owner, post, lists, addresses, uploads, oldAddresses } = site;
    const answers = (who) => async (path) => (await read(path, who)).status !== 404;
    // Whatever a stranger's visit leaves in a cache must not outlive the withdrawal.
    for (const path of [...lists, ...addresses]) await read(path);
    await hide(owner, post);

    async function check(who) {
      const shown = await filtered(lists, (path) => reveals(path, who));
      expect(shown).toEqual(listed ? site.listsThatShowIt.toSorted() : []);
      const reachable = [...addresses, ...uploads];
      expect(await filtered(reachable, answers(who))).toEqual(opens ? reachable.toSorted() : []);
      expect(await filtered(oldAddresses, (path) => reveals(path, who))).toEqual(
        listed ? oldAddresses.toSorted() : [],
      );
      expect(await answers(who)(`/@${owner.username}/tags/quokka`)).toBe(listed && kind === "post");
    }

    // The owner goes first, so that a page kept from their visit would show up in the stranger's.
    expect(await filtered(addresses, answers(owner))).toEqual(ownerOpens ? addresses.toSorted() : []);
    await check(visitor());
    if (kind === "page") return;
    // With a second account the front page lists everyone's posts.
    await check(await author("bob"));
  });
});

test("totals leave out what is not listed", async () => {
  const alice = await author();
  for (const { hide } of standings.slice(0, -1)) await hide(alice, await alice.post({ tags: ["t"] }));
  expect((await read(`/@${alice.username}`)).text).toContain(">1 post in all<");
  expect((await read(`/@${alice.username}/posts`)).text).toContain(">1 post<");
  expect((await read(`/@${alice.username}/tags/t`)).text).toContain(">1 post<");
  expect((await read(`/@${alice.username}/tags`)).text).toContain("t <small>1</small>");
});

test("a token that may only export opens no draft", async () => {
  const alice = await author();
  const { url } = await alice.post({ status: "draft" });
  expect((await read(url, await alice.withToken("export"))).status).toBe(404);
});

test("no page shows an email, a phone number, an IP address or a comment that waits", async () => {
  const alice = await author();
  await alice.api("PATCH", "/api/me/profile", { phone: "13812345678" });
  const post = await alice.post();
  await storedComment(alice, post, { authorEmail: "guest@example.com", authorIp: "203.0.113.7" });
  await storedComment(alice, post, { status: "pending", body: "unapproved" });
  for (const path of ["", "/posts", "/feed.xml", "/feed.json", `/posts/${post.slug}`]) {
    const { status, text } = await read(`/@${alice.username}${path}`);
    expect(status).toBe(200);
    expect(text).not.toMatch(/@example\.com|13812345678|203\.0\.113|unapproved/);
  }
});
