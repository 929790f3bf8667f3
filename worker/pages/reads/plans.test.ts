import { expect, test } from "vitest";
import { author, emptySite, env, visitor } from "../../testing/site.ts";
import { png, read, storedComment, tripsDuring } from "../testing/reading.ts";

const uncached = () => visitor({ "Cache-Control": "no-cache" });

await emptySite();
const alice = await author("alice", { exact: true });
const picture = await alice.upload("a.png", png);
for (const slug of ["one", "two", "three"]) {
  await storedComment(
    alice,
    await alice.post({ slug, tags: ["tag"], bodyMarkdown: `Words ![](${picture.url})` }),
  );
}

const hotPaths = [
  ...[
    "/",
    "/feed.xml",
    "/sitemap.xml",
    "/search?q=words",
    "/search?q=words&author=alice",
    "/2020/gone.html",
    "/posts",
    "/about",
  ],
  ...[
    "",
    "/posts",
    "/posts?page=2",
    "/pages",
    "/tags",
    "/tags/tag",
    "/timeline",
    "/feed.xml",
    "/archive",
    "/profile",
    "/tags/tag/feed.xml",
  ].map((path) => `/@alice${path}`),
  ...["two", "two.md", "two.zip", "gone"].map((name) => `/@alice/posts/${name}`),
];

async function plansFor(path, who) {
  const steps = [];
  for (const { sql, values } of (await tripsDuring(() => read(path, who))).flat()) {
    const { results } = await env.DB.prepare(`explain query plan ${sql}`)
      .bind(...values)
      .all();
    steps.push(...results.map(({ detail }) => detail));
  }
  return steps;
}

/** Rows that a query made itself, and look-ups in the search index or a JSON list. */
const notATable = /^SCAN (CONSTANT ROW|\(subquery-\d+\)|(newest|found)$|\S+ VIRTUAL TABLE INDEX)/;

test.each(hotPaths)("%s scans no table", async (path) => {
  const steps = [...(await plansFor(path, uncached())), ...(await plansFor(path, alice))];
  expect(steps.filter((step) => step.startsWith("SEARCH")).length).toBeGreaterThan(0);
  const scans = steps.filter((step) => /^SCAN|AUTOMATIC/.test(step) && !notATable.test(step));
  expect(scans).toEqual([]);
});

test("an upload's address scans no table", async () => {
  const steps = await plansFor(picture.url, uncached());
  expect(steps.length).toBeGreaterThan(0);
  expect(steps.filter((step) => step.startsWith("SCAN"))).toEqual([]);
});

test.each(["", "/posts", "/tags/tag", "/timeline", "/feed.xml", "/posts/two", "/posts/two.md"])(
  "/@alice%s is one round trip",
  async (path) => {
    expect(await tripsDuring(() => read(`/@alice${path}`, uncached()))).toHaveLength(1);
  },
);

test("a page reads no more rows with 2,000 posts than with 100", async () => {
  const paths = [
    "/",
    "/feed.xml",
    ...["", "/posts", "/tags", "/tags/tag", "/feed.xml", "/posts/old-50", "/posts/old-1", "/posts/one"].map(
      (path) => `/@alice${path}`,
    ),
  ];
  async function rowsRead() {
    const totals = {};
    for (const path of paths) {
      totals[path] = 0;
      for (const { sql, values } of (await tripsDuring(() => read(path, uncached()))).flat()) {
        totals[path] += (
          await env.DB.prepare(sql)
            .bind(...values)
            .all()
        ).meta.rows_read;
      }
    }
    return totals;
  }
  // All at one instant, as an import of undated notes makes them: the hardest case for ordering.
  async function addPosts(from, to) {
    const numbers = `with recursive n(i) as (select ${from} union all select i + 1 from n where i < ${to})`;
    const at = "'2020-01-01T00:00:00.000Z'";
    await env.DB.batch(
      [
        `insert into posts (id, user_id, kind, status, published_at, slug, title, excerpt, tags, comments_open, version,
          revision_id, created_at, updated_at, summary, language)
          select -i, ${alice.id}, 'post', 'published', ${at}, 'old-' || i, 'Old', '', '["tag"]', 1, 1, 0, ${at}, ${at}, '', 'en' from n`,
        "insert into post_html (post_id, html) select -i, '<p>Old</p>' from n",
        `insert into post_tags (post_id, tag, user_id, published_at) select -i, 'tag', ${alice.id}, ${at} from n`,
      ].map((statement) => env.DB.prepare(`${numbers} ${statement}`)),
    );
  }
  await addPosts(1, 100);
  // The first feed to show these posts records their permanent ids.
  await read("/feed.xml", uncached());
  const few = await rowsRead();
  await addPosts(101, 2000);
  expect(await rowsRead()).toEqual(few);
  await emptySite();
});
