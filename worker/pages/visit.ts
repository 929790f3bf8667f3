import { countIn } from "#core/api/common.ts";
import type { AppContext } from "../platform/context.ts";
import type { Values } from "../platform/select.ts";
import { instant } from "../platform/time.ts";
import type { BlogChoices } from "./reads/blog.ts";

/** A request for one public page. */
export interface Visit {
  c: AppContext;
  url: URL;
  /** The slug in the address. Null at the site's root, where a blog with short addresses lies. */
  author: string | null;
  /** What every page's statements share. */
  values: Values;
  /** Settings that are not saved yet, when the page is a preview of them. */
  draft?: BlogChoices;
}

export function visitOf(c: AppContext, author = c.req.param("author")?.slice("@".length) ?? null): Visit {
  const values = { now: instant(), viewerId: c.var.viewer?.id ?? null, author, draft: null };
  return { c, url: c.var.url, author, values };
}

export const partIn = (c: AppContext, name: "slug" | "tag"): string =>
  c.req.param(name)?.normalize("NFC") ?? "";

/** The page of a list that `?page=` asks for. */
export const pageIn = ({ url }: Visit, parameter = "page"): number =>
  countIn(url.searchParams.get(parameter) ?? undefined, 1);
