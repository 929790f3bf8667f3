import { SatchelError } from "../../../errors.ts";
import { limits } from "../../../limits.ts";
import { decodeText } from "../../../text/decode.ts";
import { isTimeZone, zoneOffset } from "../../../text/time-zone.ts";
import type { Source } from "../../reader.ts";
import type { SourceNotice } from "../../records.ts";
import { Fields, yesOrNo } from "../front-matter/fields.ts";
import { parseFields } from "../front-matter/parse.ts";
import { inheritedStatus, type Status } from "../front-matter/visibility.ts";
import { messages } from "./messages.ts";
import { parentOf } from "./paths.ts";
import type { Survey } from "./survey.ts";
import { markUsed } from "./used-files.ts";

/** What kind of folder an upload is, and the settings of it that matter. JSON-safe. */
export interface Project {
  /** `hugo` stands for Zola too: they lay out a site alike. A `vault` is Obsidian's or Notion's. */
  kind: "jekyll" | "hexo" | "hugo" | "vault" | "folder";
  /** The project's folder. */
  root: string;
  /** The folder whose layout the site's addresses follow. */
  content: string;
  /** Its settings file is there, so what stands outside `content` is known not to be a post. */
  configured: boolean;
  host?: string;
  /** The path that every address started with, such as `/blog`, or empty. */
  base: string;
  timeZone?: string;
  /** A line end inside a paragraph showed as one. */
  breaksLines: boolean;
  /** Address patterns by section; the one named `posts` is Jekyll's or Hexo's only one. */
  permalinks: [section: string, pattern: string][];
  /** Paths below `content` that the settings kept from the public. */
  hidden: [prefix: string, status: Status][];
  /** Jekyll's collections that were published. */
  collections: string[];
}

type Layout = Pick<Project, "kind" | "root" | "content"> & { config?: string };

function layoutOf({ signs, notion, top = "" }: Survey): Layout {
  const { underscoreConfig, contentConfig, posts, content, sectionIndex, vault } = signs;
  if (posts) {
    const config =
      underscoreConfig && posts.folder.startsWith(underscoreConfig.folder) ? underscoreConfig : undefined;
    const isHexo = /(?:^|\/)source\/$/.test(posts.folder);
    // A `_posts` folder inside a vault makes no site of the notes around it.
    if (config || !vault) {
      const root = config?.folder ?? (isHexo ? parentOf(posts.folder) : posts.folder);
      return {
        kind: isHexo ? "hexo" : "jekyll",
        root,
        content: isHexo ? posts.folder : root,
        config: config?.path,
      };
    }
  }
  if (content && contentConfig?.folder === parentOf(content.folder)) {
    return { kind: "hugo", root: contentConfig.folder, content: content.folder, config: contentConfig.path };
  }
  if (vault || notion) return { kind: "vault", root: vault?.folder ?? top, content: vault?.folder ?? top };
  const folder = content?.folder ?? sectionIndex?.folder ?? top;
  return { kind: sectionIndex ? "hugo" : "folder", root: content ? parentOf(folder) : top, content: folder };
}

/** The text of a small settings file, or undefined when it is absent or cannot be read. */
async function readSetting(source: Source, path: string): Promise<string | undefined> {
  const file = source.files.find(path);
  if (!file || file.bytes > limits.siteConfigBytes) return undefined;
  markUsed(source.notes, file.path);
  try {
    return decodeText(await source.files.read(file)).text;
  } catch (error) {
    if (error instanceof SatchelError) return undefined;
    throw error;
  }
}

const RULES_KEPT = 100;

/** Jekyll's `exclude`, and its `defaults` or Hugo's `cascade` where they hide what they apply to. */
function hiddenBy(config: Fields): Project["hidden"] {
  const excluded = config.every("exclude").flatMap((field) => field.values);
  const hidden: Project["hidden"] = excluded
    .filter((path) => !path.startsWith("*"))
    .map((path) => [path, "draft"]);
  const rules = config.table("defaults");
  for (const rule of Array.isArray(rules) ? rules : []) {
    const status = inheritedStatus(rule?.values);
    const scope = new Fields(Object.entries(rule?.scope ?? {}));
    const [path, type] = [scope.first(["path"]), scope.first(["type"])];
    if (status) hidden.unshift([path ?? (type && type !== "pages" ? `_${type}/` : ""), status]);
  }
  const cascaded = inheritedStatus(config.table("cascade"));
  if (cascaded) hidden.unshift(["", cascaded]);
  return hidden.slice(0, RULES_KEPT).map(([path, status]) => [path.replace(/^\.?\/|\*.*/g, ""), status]);
}

function permalinksIn(config: Fields): Project["permalinks"] {
  const patterns = config.all.flatMap(({ name, key, values: [pattern = ""] }): Project["permalinks"] => {
    if (name === "permalink" || name === "collections.posts.permalink") return [["posts", pattern]];
    return /^permalinks\.(?:page\.)?[^.]+$/.test(name)
      ? [[key.slice(key.lastIndexOf(".") + 1), pattern]]
      : [];
  });
  return patterns.filter(([, pattern]) => pattern.length <= limits.slugCharacters).slice(0, RULES_KEPT);
}

export async function openProject(
  source: Source,
  survey: Survey,
): Promise<{ site: Project; notices: SourceNotice[] }> {
  const { config: item = "", ...layout } = layoutOf(survey);
  const text = item ? await readSetting(source, item) : "";
  const syntax = item.endsWith("toml") ? "toml" : item.endsWith("json") ? "json" : "yaml";
  const { entries, unclear } = parseFields(text ?? "", syntax);
  const config = new Fields(entries);
  const domain = (await readSetting(source, `${layout.content}CNAME`))?.trim();
  const url = URL.parse(
    config.first(["url", "baseurl"], (value) => value.includes("//")) ?? `https://${domain ?? ""}`,
  );
  const base = config.first(["baseurl", "root"], (value) => !value.includes("//")) ?? url?.pathname ?? "";
  const editor = await readSetting(source, `${layout.root}.obsidian/app.json`);
  const timeZone = config.first(["timezone"], isTimeZone);
  const site: Project = {
    ...layout,
    configured: item !== "",
    host: url?.hostname.replace(/^www\./, ""),
    base: `/${base}`.replace(/\/+/g, "/").replace(/\/$/, ""),
    timeZone,
    breaksLines:
      layout.kind === "vault"
        ? !/"strictLineBreaks": ?true/.test(editor ?? "")
        : layout.kind === "hexo" &&
          yesOrNo(config.first(["marked.breaks", "markdown.render.breaks"]) ?? "") !== false,
    permalinks: permalinksIn(config),
    hidden: hiddenBy(config),
    collections: config.all
      .filter(({ name, values }) => /^collections\.[^.]+\.output$/.test(name) && yesOrNo(values[0] ?? ""))
      .map(({ key }) => `_${key.split(".")[1]}`)
      .slice(0, RULES_KEPT),
  };
  const notices: SourceNotice[] = [];
  if (text === undefined || unclear) notices.push({ type: "warning", item, text: messages.unreadableConfig });
  if (timeZone && zoneOffset(Date.now(), timeZone) !== zoneOffset(Date.now(), source.timeZone)) {
    notices.push({ type: "warning", item, text: messages.otherTimeZone(timeZone, source.timeZone) });
  }
  return { site, notices };
}
