import type { Links } from "../links/links.ts";
import type { Project } from "../project/project.ts";

/** What converting one post's body needs to know. */
export interface BodyContext {
  site: Project;
  links: Links;
  /** Strangers will be able to download its Markdown. */
  isPublic: boolean;
}
