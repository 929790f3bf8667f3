import { join } from "node:path";
import { expect, test } from "vitest";
import { satchel, suiteSite } from "../harness/suite.ts";

const site = await suiteSite();

async function commandsFor(username, sample) {
  const env = { SATCHEL_TOKEN: await (await site.signUp(username)).token("write") };
  const folder = join(process.env.SATCHEL_SAMPLES, sample);
  return async (verb) =>
    JSON.parse((await satchel([verb, folder, "--site", site.url, "--json"], { env })).stdout);
}

const otherThan = (result, { posts }) => posts.filter((post) => post.result !== result);

test.each(["jekyll-chinese", "hugo-congo", "obsidian"])(
  "%s, once imported, has nothing to publish",
  async (sample) => {
    const command = await commandsFor(sample, sample);
    const { task } = await command("import");
    const report = await command("publish");
    expect([otherThan("unchanged", report), report.uploaded]).toEqual([[], 0]);
    expect(report.posts).toHaveLength(task.report.created.posts);
  },
  300_000,
);

test.each(["hugo-congo", "hexo"])(
  "%s is published whole, and the second time nothing is sent",
  async (sample) => {
    const command = await commandsFor(`${sample}-new`, sample);
    expect(otherThan("created", await command("publish"))).toEqual([]);
    const again = await command("publish");
    expect([otherThan("unchanged", again), again.uploaded]).toEqual([[], 0]);
  },
  300_000,
);
