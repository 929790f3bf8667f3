import { z } from "zod";
import { languageOf } from "../language.ts";
import { limits } from "../limits.ts";
import { isTimeZone } from "../text/time-zone.ts";
import { emailInput, idSchema, instantSchema, isWebAddress, rule, textInput } from "./common.ts";
import type { RouteSpecs } from "./spec.ts";

/** A username or an author's slug: letters of any script, digits, `-` and `_`. */
export const handleInput = textInput(limits.usernameCharacters)
  .trim()
  .normalize("NFKC")
  .refine(
    (text) => /^[\p{L}\p{N}][\p{L}\p{N}\p{M}_-]*$/u.test(text),
    rule({
      en: "Use letters, digits, - and _ only, and start with a letter or a digit.",
      zh: "只能使用文字、数字、- 和 _，并以文字或数字开头。",
    }),
  );

const profileLinkSchema = z.object({ label: z.string(), url: z.string() });
export type ProfileLink = z.output<typeof profileLinkSchema>;

export const profileSchema = z.object({
  publicSlug: z.string(),
  displayName: z.string(),
  bio: z.string(),
  phone: z.string().nullable(),
  links: z.array(profileLinkSchema),
  avatarMediaId: idSchema.nullable(),
  avatarUrl: z.string().nullable(),
  timeZone: z.string(),
  locale: z.string().nullable(),
  updatedAt: instantSchema,
});
export type Profile = z.output<typeof profileSchema>;

const linkAddress = textInput(limits.addressCharacters)
  .trim()
  .refine(
    (text) =>
      isWebAddress(text) || (text.startsWith("mailto:") && emailInput.safeParse(text.slice(7)).success),
    rule({
      en: "A link must start with https://, http:// or mailto:.",
      zh: "链接须以 https://、http:// 或 mailto: 开头。",
    }),
  );

const linkInput = z.preprocess(
  (link) => (typeof link === "string" ? { url: link } : link),
  z.object({ label: textInput(limits.nameCharacters).trim().default(""), url: linkAddress }),
);

export const profileChangesSchema = z
  .object({
    displayName: textInput(limits.nameCharacters).trim(),
    bio: textInput(limits.bioCharacters).nullable(),
    phone: textInput(limits.nameCharacters).trim().nullable(),
    links: z.array(linkInput).max(limits.profileLinks),
    avatarMediaId: idSchema.nullable(),
    publicSlug: handleInput,
    timeZone: textInput(limits.nameCharacters).refine(
      (name) => /^[A-Za-z]/.test(name) && isTimeZone(name),
      rule({
        en: "The time zone must be an IANA name, such as Asia/Shanghai.",
        zh: "时区须为 IANA 名称，例如 Asia/Shanghai。",
      }),
    ),
    locale: textInput(limits.nameCharacters)
      .refine(
        (tag) => /^[a-z]+(-[a-z0-9]+)*$/i.test(tag) && languageOf(tag) !== undefined,
        rule({ en: "The language must be en or zh-CN.", zh: "语言须为 en 或 zh-CN。" }),
      )
      .nullable(),
  })
  .partial();
export type ProfileChanges = z.output<typeof profileChangesSchema>;

export const profilesApi = {
  "PATCH /api/me/profile": {
    access: "owner",
    summary: "Change your profile",
    body: profileChangesSchema,
    reply: z.object({ profile: profileSchema }),
  },
} satisfies RouteSpecs;
