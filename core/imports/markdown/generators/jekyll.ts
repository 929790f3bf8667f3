import { slugify } from "../../../slug.ts";
import { Fields, yesOrNo } from "../front-matter/fields.ts";
import { inheritedStatus } from "../front-matter/visibility.ts";
import { folderOf, joinPath, withoutExtension } from "../project/paths.ts";
import { inPostsFolder } from "../project/place.ts";
import type { Project } from "../project/project.ts";
import { type Settings, spellings } from "../project/settings.ts";
import { termsOf } from "../project/tags.ts";
import { fill, type Generator, type Placed, patternFor } from "./generator.ts";

const STYLES = new Map([
  ["date", "/:categories/:year/:month/:day/:title.html"],
  ["pretty", "/:categories/:year/:month/:day/:title/"],
  ["ordinal", "/:categories/:year/:y_day/:title.html"],
  ["none", "/:categories/:title.html"],
]);

/** Jekyll keeps letter case and the signs that an address may hold, and makes one dash of the rest. */
const titleSlug = (name: string): string =>
  name.replace(/[^\p{L}\p{M}\p{Nd}._~!$&'()+,;=@]+/gu, "-").replace(/^-|-$/g, "");

/** The `defaults`: front matter for every file below a path or in a collection. */
function rulesOf(settings: Settings): { prefix: string; values: Fields }[] {
  const rules = settings.fields.table("defaults");
  return (Array.isArray(rules) ? rules : []).map((rule) => {
    const scope = new Fields(Object.entries(rule?.scope ?? {}));
    const [path, type] = [scope.first(["path"]), scope.first(["type"])];
    const prefix = path ?? (type && type !== "pages" ? `_${type}/` : "");
    return {
      prefix: prefix.replace(/^\.?\/|\*.*/g, ""),
      values: new Fields(Object.entries(rule?.values ?? {})),
    };
  });
}

function permalinksOf(settings: Settings): Project["permalinks"] {
  const stated: [string, string | undefined][] = [
    ["posts", settings.text("collections.posts.permalink", "permalink")],
    ...settings.fields.all.map(({ key, values }): [string, string | undefined] => [
      /^collections\.([^.]+)\.permalink$/.exec(key)?.[1] ?? "",
      values[0],
    ]),
    ...rulesOf(settings).map(({ prefix, values }): [string, string | undefined] => [
      /^_(\w+)\/?$/.exec(prefix)?.[1] ?? "",
      values.first(["permalink"]),
    ]),
  ];
  return stated.flatMap(([name, pattern]) => (name && pattern ? [[name, pattern]] : []));
}

/** The plugin Polyglot's. */
function languagesOf(settings: Settings): Project["languages"] {
  const main = settings.text("defaultlang");
  return main && settings.list("languages").length > 1
    ? { main, prefixesMain: false, folders: [] }
    : undefined;
}

function languagePrefix({ fields, site }: Placed): string {
  const language = fields.first(["lang"]);
  return site.languages && language && language !== site.languages.main ? `${language}/` : "";
}

function pathOf({ fields, name, path, site, parts, ...placed }: Placed): string | undefined {
  const gathered = `${joinPath("", site.collectionsFolder ?? "")}/`;
  const below = placed.below.slice(placed.below.startsWith(`${gathered}_`) ? gathered.length : 0);
  const collection = inPostsFolder(path) ? "posts" : /^_(\w+)\//.exec(below)?.[1];
  const own = fields.first(["permalink"]) ?? patternFor(site, collection ?? "");
  const style = own ?? patternFor(site, "posts") ?? "date";
  const pattern = STYLES.get(style) ?? style;
  if (collection !== "posts" && !own && (!name.date || collection || site.config)) {
    const page = withoutExtension(below).replace(/^_(?:pages\/|tabs\/)?/, "");
    return name.isBundle ? folderOf(page) : page + (pattern.endsWith("/") ? "/" : ".html");
  }
  const folders = /^(.*)\/_posts\//.exec(below)?.[1]?.split("/") ?? [];
  const categories = [...folders, ...termsOf(fields, site, "categories", "category")].join("/").toLowerCase();
  const title = titleSlug(fields.first(["slug"]) ?? name.words);
  return fill(pattern, {
    ...parts,
    categories,
    collection,
    title,
    slug: slugify(title),
    name: slugify(name.whole),
    path: withoutExtension(below.replace(/^_\w+\//, "")),
    output_ext: ".html",
  });
}

export const jekyll: Generator = {
  async configure({ root, content: usual }, settings, files) {
    const stated = `${joinPath(root, settings.text("source") ?? "")}/`;
    const hasSource = stated !== root && files.list(stated, 1)[0]?.path.startsWith(stated);
    const content = hasSource ? stated : usual;
    const menus = spellings(`${content}_data/`, "navigation menu nav", "yml yaml");
    await settings.read(menus.map((path) => ({ path, under: "navigation" })));
    const archive = (name: string, usual: string): string[] => [
      settings.text(`jekyllarchives.permalinks.${name}`) ?? usual,
    ];
    const hiddenByRules = rulesOf(settings).flatMap(({ prefix, values }): Project["hidden"] => {
      const status = inheritedStatus(Object.fromEntries(values.entries));
      return status ? [[prefix, status]] : [];
    });
    const excluded = settings
      .list("exclude")
      .map((path): [string, "draft"] => [path.replace(/^\.?\//, ""), "draft"]);
    // Octopress's.
    const categories = settings.text("categorydir");
    const ownFeeds = ["feed.xml", "atom.xml", "rss.xml"].filter((name) => files.find(content + name));
    return {
      content,
      collectionsFolder: settings.text("collectionsdir"),
      escapesMath: true,
      breaksLines: settings.isOn("kramdown.hardwrap"),
      emoji: settings.mentions(/jemoji/),
      permalinks: permalinksOf(settings),
      // Posts are read whatever `exclude` says of their endings.
      hidden: [...hiddenByRules, ...excluded.filter(([path]) => !path.startsWith("*"))],
      collections: settings.fields.all
        .filter(({ name, values }) => /^collections\.[^.]+\.output$/.test(name) && yesOrNo(values[0] ?? ""))
        .map(({ key }) => `_${key.split(".")[1]}`),
      languages: languagesOf(settings),
      hasJekyllFeed: ownFeeds.length === 0,
      lists: {
        feed: [settings.text("feed.path") ?? "feed.xml", ...ownFeeds],
        archive: ["archive/", "archives/", ...(categories ? ["blog/archives/"] : [])],
        tag: [...archive("tag", "tag/:name/"), "tags/:name/"],
        category: [...archive("category", "category/:name/"), `${categories ?? "categories"}/:name/`],
        year: archive("year", ":year/"),
        month: archive("month", ":year/:month/"),
      },
    };
  },

  addressOf(placed) {
    const path = pathOf(placed);
    return path && languagePrefix(placed) + path;
  },

  termSlug: slugify,
};
