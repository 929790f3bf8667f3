import { expect, test } from "vitest";
import { author, visitor } from "../testing/site.ts";

const good = "```mermaid\nflowchart LR\n  水 --> 茶\n```\n\n";
const bad = "```mermaid\nflowchart LR\n  A --> [\n```\n";

test("a diagram is drawn on saving, for the page and the feed, and a bad one is explained in the preview alone", async () => {
  const alice = await author();
  const bodyMarkdown = good + bad;
  const { body } = await alice.call("POST", "/api/me/posts", {
    title: "Tea",
    bodyMarkdown,
    status: "published",
  });
  for (const path of [body.post.url, body.post.url.replace(/posts\/.*/, "feed.xml")]) {
    const page = await (await visitor().fetch(path)).text();
    expect(page.match(/data:image\/svg\+xml,%3Csvg width/g)).toHaveLength(1);
    expect(page).toContain("language-mermaid");
    expect(page).not.toContain("mistake");
  }
  const preview = await alice.call("POST", "/api/me/preview", { bodyMarkdown, explainIn: "zh" });
  expect(preview.body.html).toMatch(/alt="水, 茶".*图表第 2 行有误/s);
});
