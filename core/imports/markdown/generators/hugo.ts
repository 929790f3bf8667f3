import { slugify } from "../../../slug.ts";
import type { SourceFiles } from "../../reader.ts";
import { inheritedStatus } from "../front-matter/visibility.ts";
import { folderOf, joinPath, nameOf, parentOf } from "../project/paths.ts";
import type { Project } from "../project/project.ts";
import type { Settings, SettingsFile } from "../project/settings.ts";
import { fill, type Generator, patternFor } from "./generator.ts";

/** Hugo drops the signs that it does not keep, where most generators make dashes of them. */
const urlize = (text: string): string =>
  text
    .trim()
    .replace(/[^\p{L}\p{N}\p{M}\s./\\_#+~@-]/gu, "")
    .replace(/-?\s+-?\s*/g, "-")
    .toLowerCase();

/** `config/_default/menus.en.toml` holds the `menus` table of one language, also from a folder below. */
function splitSettings(root: string, files: SourceFiles, main: string): SettingsFile[] {
  const usual = `${root}config/_default/`;
  // A site is built for production, whose settings are laid over the others.
  const production = `${root}config/production/`;
  const listed = [usual, production].flatMap((folder) =>
    files.list(folder, 100).filter(({ path }) => path.startsWith(folder)),
  );
  const found = listed.flatMap(({ path }) => {
    const [, table = "", language] = /^(\w+)(?:\.([\w-]+))?\.(?:toml|ya?ml|json)$/.exec(nameOf(path)) ?? [];
    if (!table) return [];
    const isMain = !language || language.toLowerCase() === main;
    if (table === "languages" && language) return [{ path, under: `languages.${language}`, isMain }];
    // Hugo lays this folder over a file of settings at the top of the project.
    const isRoot = /^(?:hugo|config)$/.test(table);
    return isMain
      ? [{ path, under: isRoot ? "" : table, isMain, overrides: isRoot || path.startsWith(production) }]
      : [];
  });
  return found.sort((a, b) => Number(b.isMain) - Number(a.isMain));
}

const mainLanguage = (settings: Settings): string =>
  (settings.text("defaultcontentlanguage", "defaultlanguage") ?? "en").toLowerCase();

function languagesOf({ root }: Project, settings: Settings): Project["languages"] {
  const folders = settings.fields.all.flatMap(({ key, values }): [string, string][] => {
    const code = /^languages\.([\w-]+)\.contentdir$/i.exec(key)?.[1]?.toLowerCase();
    return code ? [[code, `${joinPath(root, values[0] ?? "")}/`]] : [];
  });
  return {
    main: mainLanguage(settings),
    prefixesMain: settings.isOn("defaultcontentlanguageinsubdir") ?? false,
    // A folder that several languages share tells nothing of a file's language.
    folders: folders
      .filter(([, folder]) => folders.filter(([, other]) => other === folder).length === 1)
      .sort((a, b) => b[1].length - a[1].length),
  };
}

/** The folder that the settings name, if the upload has it. Once each language has its own, no other is read. */
function contentOf(
  site: Project,
  settings: Settings,
  files: SourceFiles,
  languages: Project["languages"],
): string {
  const own = new Map(languages?.folders);
  const codes = settings.fields.all.flatMap(({ key }) => /^languages\.([\w-]+)\./i.exec(key)?.[1] ?? []);
  const usual = `${joinPath(site.root, settings.text("contentdir") ?? "content")}/`;
  const main = codes.every((code) => own.has(code.toLowerCase()))
    ? own.get(languages?.main ?? "")
    : undefined;
  const stated = own.size > 0 ? main : usual;
  return stated && files.list(stated, 1)[0]?.path.startsWith(stated) ? stated : site.content;
}

/** Of a regular expression, the part that is plain text. */
const globOf = (expression: string): string =>
  `**${expression.replace(/^\^?\/?(?:content\/)?|\\|\$$/g, "").replace(/\.[*+]/g, "**")}${expression.endsWith("$") ? "" : "**"}`;

export const hugo: Generator = {
  async configure(site, settings, files) {
    await settings.read(splitSettings(site.root, files, mainLanguage(settings)));
    const isZola = settings.fields.all.some(({ key }) => key === "base_url");
    const passesMath = settings.isOn("markup.goldmark.extensions.passthrough.enable") ?? false;
    const extras = ["superscript", "subscript"].map(
      (name) => `markup.goldmark.extensions.extras.${name}.enable`,
    );
    const raisesAndLowers = settings.isOn(...extras);
    const languages = languagesOf(site, settings);
    const theme = settings.text("theme");
    const cascaded = inheritedStatus(settings.fields.table("cascade"));
    const permalinks = settings.fields.all
      .filter(({ name }) => /^permalinks\.(?:page\.)?[^.]+$/.test(name))
      .map(({ key, values }): [string, string] => [
        key.slice(key.lastIndexOf(".") + 1).toLowerCase(),
        values[0] ?? "",
      ]);
    const terms = (name: string): string[] => [
      (settings.text(`permalinks.term.${name}`, `permalinks.${name}`) ?? `${name}/:name/`).replace(
        /:slug|:title/,
        ":name",
      ),
    ];
    return {
      kind: isZola ? "zola" : "hugo",
      content: contentOf(site, settings, files, languages),
      breaksLines: settings.isOn("markup.goldmark.renderer.hardwraps"),
      themeFolder: theme && `${site.root}themes/${theme}/static/`,
      escapesMath: !passesMath,
      codeMath: settings.mentions(/\.Rmd/),
      bracketsMath: passesMath && settings.mentions(/\\[([]['"]/),
      dropsComments:
        !isZola && site.config !== undefined && !settings.isOn("markup.goldmark.renderer.unsafe"),
      emoji: settings.isOn("enableemoji", "markdown.renderemoji"),
      strikesWithOneTilde: !isZola && !raisesAndLowers,
      raisesAndLowers,
      permalinks,
      languages,
      hidden: [
        ...(cascaded ? [["", cascaded] as Project["hidden"][number]] : []),
        ...settings.list("ignorefiles").map((each): [string, "draft"] => [globOf(each), "draft"]),
        ...settings
          .list("ignoredcontent")
          .map((glob): [string, "draft"] => [glob.replace(/^\*+/, "**"), "draft"]),
        ...settings.list("disablelanguages").map((code): [string, "draft"] => [`**.${code}.md`, "draft"]),
      ],
      lists: {
        feed: isZola
          ? ["atom.xml", "rss.xml", ...settings.list("feedfilenames", "feedfilename")]
          : ["index.xml", `${settings.text("outputformats.rss.basename") ?? "index"}.xml`],
        archive: ["archives/"],
        tag: terms("tags"),
        category: terms("categories"),
      },
    };
  },

  addressOf({ fields, name, site, below, parts }) {
    const sections = name.isBundle ? parentOf(folderOf(below)) : folderOf(below);
    const slug = fields.first(["slug"]);
    const prefix = languagePrefix(site, name.language);
    if (site.kind === "zola") return `${prefix}/${sections}${slugify(slug ?? name.words)}/`;
    const [section = ""] = sections.split("/");
    const title = urlize(fields.first(["title"]) ?? name.words);
    const path = fill(patternFor(site, section.toLowerCase() || "/") ?? "/:sections/:slugorfilename/", {
      ...parts,
      section,
      sections,
      title,
      slug: slug ?? title,
      filename: name.whole,
      contentbasename: name.whole,
      slugorfilename: slug ?? name.whole,
      slugorcontentbasename: slug ?? name.whole,
    });
    return path && `${prefix}/${urlize(path)}${/\.html?$/.test(path) ? "" : "/"}`;
  },

  termSlug: urlize,
};

/** Such as `/de`, or empty for the language that has none. */
export function languagePrefix({ languages }: Project, language: string | undefined): string {
  const code = language?.toLowerCase() ?? languages?.main;
  return !code || (code === languages?.main && !languages.prefixesMain) ? "" : `/${code}`;
}
