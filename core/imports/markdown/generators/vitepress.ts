import { decodeAddress } from "../../blog/addresses.ts";
import { isTable, yesOrNo } from "../front-matter/fields.ts";
import { folderOf, joinPath } from "../project/paths.ts";
import { type Settings, type SettingsFile, spellings } from "../project/settings.ts";
import { dashed, fill, type Generator, patternFor, stemOf } from "./generator.ts";

/** A regular expression is not run: its plain start stands for it, which can only lock more. */
const startOf = (rule: string): string =>
  decodeAddress(rule.startsWith("^") ? rule.slice(1).replace(/.?[?*{].*|[\\.+([$].*|^.*\|.*/, "") : rule)
    .replace(/^\/?/, "/")
    .replace(/\.(?:html|md)$/, ".");

/** The themes Hope, Plume, Reco and Teek keep passwords in their settings, for some pages or for all. */
function lockedPaths(settings: Settings): string[] {
  return [...settings.branches()].flatMap(([key, branch]) => {
    const table = isTable(branch) ? branch : {};
    const isOn = (name: string): boolean => yesOrNo(String(table[name])) === true;
    if (key === "encrypt" && isOn("global")) return ["/"];
    if (key === "keyPage" || (key === "private" && isOn("enabled") && isOn("siteLogin"))) return ["/"];
    if (key === "theme" && table.password) return ["/"];
    const rules = key === "encrypt" ? (table.config ?? table.rules) : undefined;
    return isTable(rules) ? Object.keys(rules).map(startOf) : [];
  });
}

/** VuePress lists what to leave out among what to take, after a `!`. */
const excluded = (settings: Settings): string[] => [
  ...settings.list("srcexclude"),
  ...settings.list("pagepatterns", "patterns").flatMap((glob) => /^!(.+)/.exec(glob)?.[1] ?? []),
];

export const vitepress: Generator = {
  async configure({ root, config = "" }, settings) {
    // With its settings at the top of the project, only the command that builds it names the content.
    const isAtTop = folderOf(config) === root;
    const scripts = isAtTop ? (await settings.lines(`${root}package.json`)).join("\n") : "";
    const built = /\bvuepress[\w-]{0,10} (?:build|dev) (\w[\w/-]{0,200})/.exec(scripts)?.[1];
    const folders = isAtTop ? [`${root}.vuepress/`, `${root}${built}/.vuepress/`] : [folderOf(config)];
    const others = (names: string, under = ""): SettingsFile[] =>
      folders.flatMap((folder) => spellings(folder, names, "ts js mts")).map((path) => ({ path, under }));
    await settings.read([
      ...others("theme themeConfig config/theme config/themeConfig plume.config"),
      ...others("encrypt config/encrypt configs/encrypt", "encrypt"),
      ...others("navbar nav config/nav configs/nav", "nav"),
    ]);
    const content = joinPath(root, settings.text("srcdir") ?? built ?? "");
    const pattern = settings.text("permalinkpattern", "permalink");
    return {
      content: content && `${content}/`,
      emoji: true,
      raisesAndLowers: settings.mentions(/\bsu[bp]: ?true|markdown-it-su[bp]|theme-plume/),
      hasComponents: true,
      dropsComments: true,
      breaksLines: settings.isOn("markdown.breaks"),
      // Rewrites can be code, so with any at all an address is only a guess.
      permalinks: settings.mentions(/^\s*rewrites\b/m)
        ? [["rewritten", ""]]
        : pattern
          ? [["posts", pattern]]
          : [],
      hidden: excluded(settings).map((glob) => [glob.replace(/^\.?\//, ""), "draft"]),
      lockedPaths: lockedPaths(settings),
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
