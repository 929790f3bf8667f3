import type { Field, Fields } from "../front-matter/fields.ts";
import { isGenerator, type Project } from "./project.ts";

const SEPARATOR = /[,，、;；]/;

/** In Eleventy a tag is also how a file joins the list of posts. */
const COLLECTION = /^(?:posts?|all|nav|pages?)$/;

function termsIn({ name, values, isList }: Field, site: Project): string[] {
  const [text = ""] = values;
  // YAML does not part `[一，二]` at its Chinese comma.
  if (isList) return values.length === 1 ? text.split("，") : values;
  if (SEPARATOR.test(text)) return text.split(SEPARATOR);
  // Jekyll and Obsidian part a plural field at its spaces; the others do not.
  const partsAtSpaces =
    name.endsWith("s") && (site.kind === "jekyll" || !isGenerator(site)) && !text.includes("[[");
  return partsAtSpaces ? text.split(/\s+/) : [text];
}

export function termsOf(fields: Fields, site: Project, ...names: string[]): string[] {
  return fields
    .every(...names)
    .flatMap((field) => termsIn(field, site))
    .map((term) => term.trim().replace(/^#(?=.)|^\[\[|\]\]$/g, ""))
    .filter((term) => term && !(site.kind === "eleventy" && COLLECTION.test(term)));
}

/** Satchel has tags only, so categories become tags too. */
export function tagsOf(fields: Fields, site: Project, inText: readonly string[]): string[] {
  const all = [...termsOf(fields, site, "tags", "tag", "标签", "categories", "category", "分类"), ...inText];
  return [...Map.groupBy(all, (tag) => tag.toLowerCase()).values()].flatMap((spellings) =>
    spellings.slice(0, 1),
  );
}
