import { z } from "zod";
import { frontPages, looks } from "../blog/settings.ts";
import { languageOf } from "../language.ts";
import { limits } from "../limits.ts";
import { emailInput, idSchema, instantSchema, isWebAddress, rule, textInput } from "./common.ts";
import type { RouteSpecs } from "./spec.ts";

/** A rule of the custom CSS that the site does not serve. */
const cssProblemSchema = z.object({ line: z.int(), message: z.string() });

const menuItemSchema = z.object({ label: z.string(), url: z.string() });

const blogSchema = z.object({
  title: z.string(),
  description: z.string(),
  iconMediaId: idSchema.nullable(),
  iconUrl: z.string().nullable(),
  footerMarkdown: z.string(),
  language: z.enum(["en", "zh"]).nullable(),
  look: z.enum(looks),
  accent: z.string().nullable(),
  customCss: z.string(),
  cssProblems: z.array(cssProblemSchema),
  navigation: z.array(menuItemSchema),
  frontPage: z.enum(frontPages),
  frontPageSlug: z.string(),
  shortAddresses: z.boolean(),
  /** Whether this is the site's first account. */
  mayHaveShortAddresses: z.boolean(),
  keepLineBreaks: z.boolean(),
  countViews: z.boolean(),
  newsletter: z.boolean(),
  /** The path of its front page. */
  url: z.string(),
  updatedAt: instantSchema.nullable(),
});
export type Blog = z.output<typeof blogSchema>;

/** A browser reads `//host` and `/\host` as another site. */
const isPath = (text: string): boolean => /^\/(?![/\\])[^\p{Cc}]*$/u.test(text);

export const isMenuAddress = (text: string): boolean =>
  isPath(text) ||
  isWebAddress(text) ||
  (text.startsWith("mailto:") && emailInput.safeParse(text.slice("mailto:".length)).success);

const menuItemInput = z.object({
  label: textInput(limits.nameCharacters)
    .trim()
    .refine(Boolean, rule({ en: "Each menu item needs a label.", zh: "每个菜单项都需要名称。" })),
  url: textInput(limits.addressCharacters)
    .trim()
    .refine(
      isMenuAddress,
      rule({
        en: "A menu link must start with /, https://, http:// or mailto:.",
        zh: "菜单链接须以 /、https://、http:// 或 mailto: 开头。",
      }),
    ),
});

const accentInput = z
  .string()
  .trim()
  .toLowerCase()
  .refine(
    (text) => /^(#[\da-f]{3}|#[\da-f]{6})?$/.test(text),
    rule({ en: "The accent must be a colour such as #1c6657.", zh: "强调色须为 #1c6657 这样的色值。" }),
  )
  .transform((text) => (text.length === 4 ? text.replace(/\w/g, "$&$&") : text) || null);

const languageInput = textInput(limits.nameCharacters)
  .refine(
    (tag) => tag === "" || languageOf(tag) !== undefined,
    rule({ en: "The language must be en or zh.", zh: "语言须为 en 或 zh。" }),
  )
  .transform((tag) => languageOf(tag) ?? null);

/** Null empties it, as it does a profile's texts. */
const emptiable = (text: z.ZodString) => text.nullable().transform((value) => value ?? "");

export const blogChangesSchema = z
  .object({
    title: emptiable(textInput(limits.nameCharacters).trim()),
    description: emptiable(textInput(limits.blogDescriptionCharacters).trim()),
    iconMediaId: idSchema.nullable(),
    footerMarkdown: emptiable(textInput(limits.blogFooterCharacters)),
    language: languageInput.nullable(),
    look: z.enum(looks),
    accent: accentInput.nullable(),
    customCss: emptiable(textInput(limits.customCssCharacters)),
    navigation: z.array(menuItemInput).max(limits.menuItems),
    frontPage: z.enum(frontPages),
    frontPageSlug: emptiable(textInput(limits.slugCharacters).normalize("NFC")),
    shortAddresses: z.boolean(),
    keepLineBreaks: z.boolean(),
    countViews: z.boolean(),
    newsletter: z.boolean(),
  })
  .partial();
export type BlogChanges = z.output<typeof blogChangesSchema>;

const blogPreviewRequestSchema = z.object({
  changes: blogChangesSchema,
  /** One of the blog's pages, as a link in an earlier preview gave it. Without it, the front page. */
  path: textInput(limits.addressCharacters).optional(),
});

const blogPreviewSchema = z.object({
  html: z.string(),
  /** The accent and the custom CSS, which the page does not link to because they are not saved. */
  css: z.string(),
  cssProblems: z.array(cssProblemSchema),
});
export type BlogPreview = z.output<typeof blogPreviewSchema>;

const blogPlacesSchema = z.object({
  lists: z.array(menuItemSchema),
  /** The published ones. */
  pages: z.array(menuItemSchema.extend({ slug: z.string() })),
  /** The most used first. */
  tags: z.array(menuItemSchema),
  /** What the menu holds while `navigation` is empty. */
  automaticMenu: z.array(menuItemSchema),
  /** The newest post, to preview. */
  samplePost: z.string().nullable(),
});
export type BlogPlaces = z.output<typeof blogPlacesSchema>;

const blogReply = z.object({ blog: blogSchema });

// The custom CSS, the footer and the menu, with every character escaped.
const bodyBytes = limits.textRequestBytes;

export const blogApi = {
  "GET /api/me/blog": { access: "owner", summary: "Read your blog's settings", reply: blogReply },
  "PATCH /api/me/blog": {
    access: "owner",
    summary: "Change your blog's settings",
    body: blogChangesSchema,
    bodyBytes,
    reply: blogReply,
  },
} satisfies RouteSpecs;

export const blogPreviewApi = {
  "POST /api/me/blog/preview": {
    access: "owner",
    summary: "Draw one of your blog's pages with settings that are not saved",
    body: blogPreviewRequestSchema,
    bodyBytes,
    reply: blogPreviewSchema,
  },
  "GET /api/me/blog/places": {
    access: "owner",
    summary: "List what your blog's menu can lead to",
    reply: blogPlacesSchema,
  },
} satisfies RouteSpecs;
