import { isTimeZone, zoneOffset } from "../../../text/time-zone.ts";
import type { Source } from "../../reader.ts";
import type { SourceRecord } from "../../records.ts";
import { aboutBlog } from "../project/about.ts";
import { layoutOf } from "../project/layout.ts";
import { type MenuEntry, menuOf } from "../project/menu.ts";
import { messages } from "../project/messages.ts";
import { isRouted, type Project, type ProjectKind } from "../project/project.ts";
import { readSetting, Settings } from "../project/settings.ts";
import { hasShortIds, type Survey } from "../project/survey.ts";
import { docusaurus } from "./docusaurus.ts";
import { eleventy } from "./eleventy.ts";
import type { Generator } from "./generator.ts";
import { hexo } from "./hexo.ts";
import { hugo } from "./hugo.ts";
import { jekyll } from "./jekyll.ts";
import { routed, routeFieldsOf, routesOf } from "./routed.ts";
import { vitepress } from "./vitepress.ts";

export const generators: Record<ProjectKind, Generator | undefined> = {
  jekyll,
  hexo,
  hugo,
  zola: hugo,
  astro: routed,
  next: routed,
  docusaurus,
  vitepress,
  eleventy,
  vault: undefined,
  folder: undefined,
};

const RULES_KEPT = 100;
const RULE_CHARACTERS = 400;

/** A project travels in the reader's cursor, which has to stay small. */
const bounded = (project: Project): Project =>
  JSON.parse(
    JSON.stringify(project, (key, value) => {
      if (Array.isArray(value)) return value.slice(0, RULES_KEPT);
      return typeof value === "string" && !/^(?:root|content|config)$/.test(key)
        ? value.slice(0, RULE_CHARACTERS)
        : value;
    }),
  );

async function addressOfSite(source: Source, site: Project, settings: Settings): Promise<Partial<Project>> {
  const isWhole = (value: string): boolean => /^https?:\/\/(?!localhost|127\.)/i.test(value);
  const stated = settings.fields.first(
    ["url", "baseurl", "site", "siteurl", "website", "sitemap.hostname", "hostname"],
    isWhole,
  );
  const named = ["", "static/", "public/"].map((folder) => `${site.root + folder}CNAME`);
  const cname = [`${site.content}CNAME`, ...named].find((path) => source.files.find(path));
  const domain = cname && (await readSetting(source, cname))?.trim();
  const url = URL.parse(stated ?? `https://${domain ?? ""}`);
  const isPath = (value: string): boolean => !value.includes("//") && !value.startsWith(".");
  const base =
    settings.fields.first(["baseurl", "root", "base", "basepath", "pathprefix"], isPath) ??
    url?.pathname ??
    "";
  return { origin: url?.origin, base: `/${base}`.replace(/\/+/g, "/").replace(/\/$/, "") };
}

/** The zone that dates with none are read in: the author's, or the old site's while the author has set none. */
export const zoneOf = (site: Project, source: Source): string =>
  source.timeZone === "UTC" ? (site.timeZone ?? "UTC") : source.timeZone;

/** The project, and what the report and the preview should have of its settings. */
export async function openProject(
  source: Source,
  survey: Survey,
): Promise<{ site: Project; records: SourceRecord[]; menu: MenuEntry[] }> {
  const layout = layoutOf(survey);
  const settings = new Settings(source);
  await settings.read(layout.config ? [layout.config] : []);
  const plain: Project = {
    ...layout,
    base: "",
    permalinks: [],
    routes: isRouted(layout) ? routesOf(layout.root, survey.routeFiles) : [],
    routeFields:
      layout.kind === "astro" ? await routeFieldsOf(source, layout.root, survey.routeFiles) : undefined,
    lists: {},
    hidden: [],
    hasPostsSection: survey.signs.postsSection?.folder === layout.content,
    hasContentFolder: survey.signs.content !== undefined,
    hasShortIds: hasShortIds(survey),
  };
  const own = { ...plain, ...(await generators[layout.kind]?.configure(plain, settings, source.files)) };
  const timeZone = settings.fields.first(["timezone"], isTimeZone);
  const variables = own.kind === "jekyll" || own.kind === "eleventy" ? settings.variables() : undefined;
  const site = bounded({ ...own, ...(await addressOfSite(source, own, settings)), timeZone, variables });
  if (site.kind === "vault") {
    const editor = await readSetting(source, `${site.root}.obsidian/app.json`);
    site.breaksLines = !/"strictLineBreaks": ?true/.test(editor ?? "");
  }

  const menu = menuOf(settings, site);
  const about = aboutBlog(settings, site, menu);
  const records: SourceRecord[] = about ? [about] : [];
  const item = layout.config ?? "";
  if (settings.unclear.includes(item))
    records.push({ type: "warning", item, text: messages.unreadableConfig });
  if (site.kind === "hugo" && !site.config && site.content !== site.root)
    records.push({ type: "warning", item: site.content, text: messages.noConfig });
  if (timeZone && zoneOffset(Date.now(), timeZone) !== zoneOffset(Date.now(), zoneOf(site, source))) {
    records.push({ type: "warning", item, text: messages.otherTimeZone(timeZone, source.timeZone) });
  }
  return { site, records, menu };
}
