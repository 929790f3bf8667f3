import { htmlToText } from "../../html/plain.ts";
import type { SourceBlog } from "../../records.ts";
import { inOrder, type MenuEntry } from "./menu.ts";
import { isRouted, type Project } from "./project.ts";
import type { Settings } from "./settings.ts";

/** What a site's settings say of the blog as a whole. */

const LANGUAGE =
  `defaultcontentlanguage languagecode defaultlanguage language lang locale sitelang i18n.defaultlocale
  locales./.lang locales.root.lang`.split(/\s+/);

/** What a generator writes into a new site's settings. */
const PLACEHOLDER =
  /^(?:Hexo|Fluid|My New Hugo (?:Site|Project)|Your awesome title|Astro Blog|Welcome to my website!)$|^Write an awesome description/;

export function aboutBlog(settings: Settings, project: Project, menu: MenuEntry[]): SourceBlog | undefined {
  const main = `languages.${project.languages?.main.replace(/[-_]/g, "")}`;
  const text = (...names: string[]): string | undefined =>
    htmlToText(
      settings.fields.first(names, (value) => !PLACEHOLDER.test(value))?.slice(0, 2000) ?? "",
    ).toWellFormed() || undefined;
  const about = {
    title: text(
      `${main}.title`,
      "title",
      "sitetitle",
      "sitename",
      "locales./.title",
      "locales.root.title",
      "look.navbar.blogtitle",
      ...(project.kind === "jekyll" || project.kind === "eleventy" || isRouted(project) ? ["name"] : []),
    ),
    description: text(
      `${main}.params.description`,
      "description",
      "sitedescription",
      "desc",
      "tagline",
      "subtitle",
      "locales./.description",
    ),
    language: settings.fields
      .first(LANGUAGE, (tag) => /^[a-z]{2,3}(?:[-_]\w{2,8}){0,2}$/i.test(tag))
      ?.replaceAll("_", "-")
      // No standard has this code, but many blogs do.
      .replace(/^cn$/i, "zh"),
    timeZone: project.timeZone,
    menu: menu.length > 0 ? inOrder(menu) : undefined,
  };
  return Object.values(about).some(Boolean) ? { type: "blog", ...about } : undefined;
}
