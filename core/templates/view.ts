import type { BlogAddress, PostAddress } from "../blog/paths.ts";
import type { Look } from "../blog/settings.ts";
import type { Language, Text } from "../language.ts";

export interface Upload {
  id: number;
  filename: string;
  resizable: boolean | 0 | 1;
  width: number | null;
  height: number | null;
}

/** An upload, or the address of a picture on another site. */
export type Image = Upload | string;

/** How a page's links are made: to the live site's addresses, or to the files of an offline copy. */
export interface Links {
  home: string;
  /** One of the blog's lists by its name, such as `tags`. Undefined where there is none to link to. */
  list(name: string): string | undefined;
  /** `by` is for a post on another blog of the site. */
  post(post: PostAddress, by?: BlogAddress): string | undefined;
  tag(tag: string): string;
  blog(other: BlogAddress): string;
  /** Any other address, as its author typed it. */
  typed(address: string): string;
  /** The attributes of an `img`, or undefined if the picture cannot be shown. */
  image(image: Image, shownWidth?: number): Record<string, string> | undefined;
  /** Rendered Markdown, with the addresses in it made to work from this page. */
  inProse(html: string): string;
}

export interface Link {
  label: string;
  href: string;
  rel?: string;
  lang?: string;
}

/** What stands around every page of a blog, or of the site where a page is nobody's own. */
export interface ShownBlog {
  name: string;
  description: string;
  icon: Upload | null;
  look: Look;
  timeZone: string;
  menu: Link[];
  footerHtml: string;
  footerLinks: Link[];
}

/** All that a template may know, besides what it is given to draw. */
export interface View {
  language: Language;
  t(text: Text): string;
  links: Links;
  blog: ShownBlog;
  /** The link to this very page, by which the menu marks it. */
  here: string;
  /** Where the subscribe form goes, on a blog that takes subscribers. */
  subscribePath?: string;
  /** Whether a commenter can ask to be mailed replies. */
  mailsReplies?: boolean;
}
