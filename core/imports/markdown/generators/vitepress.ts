import { folderOf, joinPath } from "../project/paths.ts";
import { spellings } from "../project/settings.ts";
import { dashed, fill, type Generator, patternFor, stemOf } from "./generator.ts";

export const vitepress: Generator = {
  async configure({ root, config = "" }, settings) {
    const others = spellings(folderOf(config), "theme navbar nav config/nav configs/nav", "ts js mts");
    await settings.read(others.map((path) => ({ path, under: path.includes("nav") ? "nav" : "" })));
    const content = joinPath(root, settings.text("srcdir") ?? "");
    const pattern = settings.text("permalinkpattern", "permalink");
    return {
      content: content && `${content}/`,
      emoji: true,
      hasComponents: true,
      dropsComments: true,
      breaksLines: settings.isOn("markdown.breaks"),
      // Rewrites can be code, so with any at all an address is only a guess.
      permalinks: settings.mentions(/^\s*rewrites\b/m)
        ? [["rewritten", ""]]
        : pattern
          ? [["posts", pattern]]
          : [],
      hidden: settings.list("srcexclude").map((glob) => [glob.replace(/^\.?\//, ""), "draft"]),
      lists: {
        feed: ["feed.rss", "feed.xml", "rss.xml"],
        tag: ["tag/:name/"],
        category: ["category/:name/"],
      },
    };
  },

  addressOf({ site, below, name, parts }) {
    const pattern = patternFor(site, "posts");
    if (pattern) return fill(pattern, { ...parts, slug: dashed(name.words).toLowerCase() });
    const path = name.isBundle || !stemOf(below) ? `${stemOf(below)}/` : `${stemOf(below)}.html`;
    return patternFor(site, "rewritten") === undefined ? path : { guess: path };
  },

  termSlug: (name) => dashed(name).toLowerCase(),
};
