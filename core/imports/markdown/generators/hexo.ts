import type { SourceFiles } from "../../reader.ts";
import { Fields } from "../front-matter/fields.ts";
import { folderOf, nameOf, withoutExtension } from "../project/paths.ts";
import { inPostsFolder } from "../project/place.ts";
import type { Project } from "../project/project.ts";
import type { Settings } from "../project/settings.ts";
import { termsOf } from "../project/tags.ts";
import { fill, frontMatterParts, type Generator, type Parts, patternFor } from "./generator.ts";

/** Hexo keeps letter case, and makes one dash of any spaces and ASCII signs. */
const termSlug = (name: string): string =>
  name
    .normalize("NFD")
    .replace(/(?<=[a-z])\p{M}+/giu, "")
    .normalize("NFC")
    .replace(/[\s!-/:-@[-`{-~]+/g, "-")
    .replace(/^-|-$/g, "");

const DIGITS: Record<string, string> = { year: "4", month: "2", day: "2", i_month: "1,2", i_day: "1,2" };
const OPEN_PARTS = 3;

/** What a post's path says, by the pattern that new posts are named with. */
function partsOfPath(pattern: string, path: string): Parts {
  const names: string[] = [];
  const source = withoutExtension(pattern)
    .replace(/[^\w:/]/g, "\\$&")
    .replace(/:([a-z]+(?:_[a-z]+)?)/g, (_all, name: string) => {
      names.push(name);
      return Object.hasOwn(DIGITS, name) ? `(\\d{${DIGITS[name]}})` : "(.{1,200}?)";
    });
  const isSimple = names.filter((name) => !Object.hasOwn(DIGITS, name)).length <= OPEN_PARTS;
  const found = isSimple ? new RegExp(`^${source}$`).exec(path) : null;
  return {
    title: termSlug(path),
    ...(found && Object.fromEntries(names.map((name, at) => [name, found[at + 1]]))),
  };
}

function breaksLines(settings: Settings): boolean {
  const stated = settings.isOn(
    "marked.breaks",
    "kramed.breaks",
    "markdown.render.breaks",
    "markdownitplus.breaks",
  );
  return stated ?? !settings.mentions(/"hexo-renderer-pandoc"/);
}

function lockedTags(settings: Settings): string[] {
  const encrypt = new Fields(Object.entries(settings.fields.table("encrypt") ?? {}));
  return encrypt.every("tags").flatMap((field) => field.values);
}

/** As a folder in `themes`, often a submodule. One from npm with no file of settings was never changed. */
function hadOwnTheme(root: string, theme: string, settings: Settings, files: SourceFiles): boolean {
  const packages = settings.fields.all.map(({ key }) => key.toLowerCase());
  if (theme === "landscape" || packages.some((key) => key.endsWith(`hexo-theme-${theme.toLowerCase()}`)))
    return false;
  return (
    packages.some((key) => key === "package.dependencies.hexo") ||
    files.find(`${root}.gitmodules`) !== undefined
  );
}

export const hexo: Generator = {
  async configure({ root, content }, settings, files) {
    const theme = settings.text("theme") ?? "landscape";
    const themeFiles = [
      `${root}_config.${theme}.yml`,
      `${content}_data/${theme}.yml`,
      `${root}themes/${theme}/_config.yml`,
    ];
    await settings.read([
      { path: `${root}package.json`, under: "package" },
      ...themeFiles.map((path) => ({ path, under: "look" })),
    ]);
    const readsMath = settings.mentions(
      /"[^"]*hexo-(?:renderer-(?:pandoc|markdown-it|kramed)|filter-mathjax)/,
    );
    const archive = settings.text("archivedir") ?? "archives";
    const feeds = settings.list("feed.path");
    const defaults = settings.fields.all.filter(({ name }) => name.startsWith("permalinkdefaults."));
    const pattern = settings.text("permalink") ?? ":year/:month/:day/:title/";
    return {
      breaksLines: breaksLines(settings),
      themeFolder: `${root}themes/${theme}/source/`,
      lacksTheme: hadOwnTheme(root, theme, settings, files) && !themeFiles.some((path) => files.find(path)),
      escapesMath: !readsMath,
      emoji: settings.mentions(
        /"(?:hexo-filter-(?:github-)?emojis?|markdown-it-emoji|hexo-renderer-markdown-it-plus)"/,
      ),
      strikesWithOneTilde: settings.mentions(/"hexo-renderer-marked"/),
      raisesAndLowers: settings.mentions(/hexo-renderer-(?:pandoc|(?:multi-\S*)?markdown-it)/),
      permalinks: [
        ["posts", pattern],
        ...defaults.map(({ key, values }): [string, string] => [`:${key.split(".")[1]}`, values[0] ?? ""]),
        [":category", settings.text("defaultcategory") ?? "uncategorized"],
      ],
      fileNames: settings.text("newpostname")?.slice(0, 100) ?? (settings.text("permalink") && ":title.md"),
      ignored: settings.list("skiprender"),
      hidden: settings.list("exclude", "ignore").map((glob) => [glob.replace(/^source\//, ""), "draft"]),
      lockedTags: lockedTags(settings),
      termSlugs: settings.fields.all
        .filter(({ name }) => /^(?:tag|category)map\./.test(name))
        .map(({ key, values }) => [key.slice(key.indexOf(".") + 1), values[0] ?? ""]),
      lists: {
        feed: feeds.length > 0 ? feeds : ["atom.xml", "rss2.xml"],
        archive: [`${archive}/`],
        tag: [`${settings.text("tagdir") ?? "tags"}/:name/`],
        category: [`${settings.text("categorydir") ?? "categories"}/:nested/`],
        year: [`${archive}/:year/`],
        month: [`${archive}/:year/:month/`],
      },
    };
  },

  addressOf(document) {
    const { fields, name, site, below, parts } = document;
    if (!inPostsFolder(below)) return name.isBundle ? folderOf(below) : `${withoutExtension(below)}.html`;
    const path = withoutExtension(below).replace(/^_\w+\//, "");
    const named = site.fileNames ? partsOfPath(site.fileNames, path) : { title: folderOf(path) + name.words };
    const own = frontMatterParts(document);
    const pattern = patternFor(site, "posts") ?? "";
    if (pattern.includes(":abbrlink")) fields.every("abbrlink");
    const defaults = Object.fromEntries(site.permalinks.map(([key, value]) => [key.slice(1), value]));
    const categories = termsOf(fields, site, "categories", "category").map((each) => mappedSlug(site, each));
    const filled = fill(pattern, {
      ...defaults,
      ...own,
      ...named,
      ...parts,
      name: nameOf(named.title ?? ""),
      post_title: termSlug(own.title ?? "").toLowerCase(),
      category: categories.join("/") || defaults.category,
    });
    // With no date from either, Hexo took the day on which the file was made.
    const isUndated = site.fileNames !== undefined && !fields.has("date") && !("year" in named);
    return filled && isUndated && /:(?:year|i?_?month|i?_?day)/.test(pattern) ? { guess: filled } : filled;
  },

  termSlug,
};

const mappedSlug = (site: Project, name: string): string =>
  termSlug(site.termSlugs?.find(([each]) => each === name)?.[1] ?? name);
