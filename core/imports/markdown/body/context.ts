import type { Fields } from "../front-matter/fields.ts";
import type { Links } from "../links/links.ts";
import type { Project } from "../project/project.ts";

/** What converting one post's body needs to know. */
export interface BodyContext {
  site: Project;
  links: Links;
  /** Strangers will be able to download its Markdown. */
  isPublic: boolean;
  fields: Fields;
  isMdx: boolean;
  /** Filled for the last check: what was left out on purpose, and what the old site showed as written. */
  omitted: string[];
  literal: string[];
}
