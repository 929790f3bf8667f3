import { slugify } from "../../../slug.ts";
import { Fields, isTable } from "../front-matter/fields.ts";
import { folderOf, foldersAbove, joinPath, nameOf } from "../project/paths.ts";
import type { Project } from "../project/project.ts";
import type { Settings } from "../project/settings.ts";
import { type Generator, stemOf } from "./generator.ts";

/** A plugin's folder and the route that it is served at, from the preset's options or its own. */
function pluginOf(
  root: string,
  settings: Settings,
  plugin: "blog" | "docs",
): { folder: string; route: string }[] {
  const options = [...settings.branches()].flatMap(([key, value]) => {
    if (key === plugin && isTable(value)) return [value];
    const isNamed = Array.isArray(value) && String(value[0]).includes(`content-${plugin}`);
    return isNamed && isTable(value[1]) ? [value[1]] : [];
  });
  return [...options, {}].map((table) => {
    const fields = new Fields(Object.entries(table));
    const folder = `${joinPath(root, fields.first(["path"]) ?? plugin)}/`;
    return { folder, route: typeof table.routeBasePath === "string" ? table.routeBasePath : plugin };
  });
}

export interface Section {
  plugin: string;
  route: string;
  /** The path inside the plugin's folder. */
  inner: string;
  language?: string;
}

/** Which plugin made a page of a file, if any did. */
export function sectionOf(site: Project, below: string): Section | undefined {
  const [whole = "", language, translated] =
    /^(?:.*?\/)??i18n\/([\w-]+)\/docusaurus-plugin-content-(\w+)\/(?:current\/)?/.exec(below) ?? [];
  for (const [folder, served] of site.permalinks) {
    const [plugin = "", route = ""] = served.split(" ");
    if (translated ? plugin !== translated : !below.startsWith(folder)) continue;
    return { plugin, route, inner: below.slice((whole || folder).length), language };
  }
  return undefined;
}

const withoutNumbers = (path: string): string => path.replace(/(?<=^|\/)\d+ *[-_.]+ *(?=[^-_.\d ])/g, "");

export const docusaurus: Generator = {
  async configure({ root }, settings) {
    const [blogs, docs] = [pluginOf(root, settings, "blog"), pluginOf(root, settings, "docs")];
    // The writing may be kept beside the project, as with `path: "../blog"`.
    const content =
      foldersAbove(root).find((above) =>
        [...blogs, ...docs].every(({ folder }) => folder.startsWith(above)),
      ) ?? "";
    const below = (folder: string): string => folder.slice(content.length);
    const blog = blogs[0]?.route ?? "blog";
    return {
      content,
      isMdx: !/^(?:md|detect)$/.test(settings.text("markdown.format") ?? ""),
      emoji: true,
      strikesWithOneTilde: true,
      permalinks: [
        ...blogs.map(({ folder, route }): [string, string] => [below(folder), `blog ${route}`]),
        ...docs.map(({ folder, route }): [string, string] => [below(folder), `docs ${route}`]),
        [below(`${root}src/pages/`), "pages /"],
      ],
      lists: {
        home: [blog],
        feed: ["rss.xml", "atom.xml", "feed.json"].map((name) => `${blog}/${name}`),
        archive: [`${blog}/archive`],
        tag: [`${blog}/tags/:name`],
      },
    };
  },

  addressOf({ fields, site, below }) {
    const section = sectionOf(site, below);
    if (!section) return undefined;
    const { plugin, route, inner, language = "" } = section;
    const slug = fields.first(["slug"]);
    const stem = stemOf(inner);
    const served = (path: string): string => `${language}/${route}/${path}`.replace(/\/+$/, "");
    if (plugin === "pages") return served(slug ?? stem);
    if (plugin === "blog") {
      const dated = /^(.*)(\d{4})[-/](\d\d?)[-/](\d\d?)[-/]?(.*)$/.exec(stem);
      return served(slug ?? (dated ? `${dated.slice(2, 5).join("/")}/${dated[1]}${dated[5]}` : stem));
    }
    const folder = withoutNumbers(folderOf(inner));
    if (slug) return served(slug.startsWith("/") ? slug : joinPath(folder, slug));
    const name = withoutNumbers(nameOf(stem));
    const headsFolder = `${stem}/` === folderOf(inner) || `/${folder}`.endsWith(`/${name}/`);
    return served(headsFolder ? folder : folder + (fields.first(["id"]) ?? name));
  },

  // As lodash's kebabCase, which parts words at capitals and digits too.
  termSlug: (name) =>
    slugify(name.replace(/(?<=[a-z])(?=[A-Z\d])|(?<=[A-Z])(?=\d|[A-Z][a-z])|(?<=\d)(?=[A-Za-z])/g, " ")),
};
