import type { Language } from "../language.ts";

export const looks = ["classic", "book", "index", "gallery"] as const;
export type Look = (typeof looks)[number];

/** What a blog's own address shows: the profile, the newest posts with paging, or one page. */
export const frontPages = ["profile", "posts", "page"] as const;
export type FrontPage = (typeof frontPages)[number];

export interface MenuItem {
  label: string;
  /** A web address, or a path. One such as `/tags/tea` or `/about` is taken from the blog's own root. */
  url: string;
}

/** All that an author chooses about their blog. */
export interface BlogSettings {
  title: string;
  description: string;
  iconMediaId: number | null;
  footerMarkdown: string;
  /** The language of its buttons and dates. Null follows each reader. */
  language: Language | null;
  look: Look;
  /** `#rrggbb`, or null for the look's own. */
  accent: string | null;
  customCss: string;
  /** Empty for the automatic menu. */
  navigation: MenuItem[];
  frontPage: FrontPage;
  /** The page that `frontPage: "page"` shows. */
  frontPageSlug: string;
  shortAddresses: boolean;
  keepLineBreaks: boolean;
  countViews: boolean;
  newsletter: boolean;
}

/** The blog of an author who has chosen nothing. */
export const defaultBlog: BlogSettings = {
  title: "",
  description: "",
  iconMediaId: null,
  footerMarkdown: "",
  language: null,
  look: "classic",
  accent: null,
  customCss: "",
  navigation: [],
  frontPage: "profile",
  frontPageSlug: "",
  shortAddresses: false,
  keepLineBreaks: false,
  countViews: false,
  newsletter: false,
};
