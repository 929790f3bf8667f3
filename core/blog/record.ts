import { z } from "zod";
import { archiveFields } from "../archive/records.ts";
import { defaultBlog } from "./settings.ts";

const { listOf, optionalId, optionalInstant, optionalText, text } = archiveFields;

const flag = z.boolean().default(false);

/** A blog's settings in an archive. A look that a later version adds is still read, and a restore then reports it. */
export const blogRecord = z.object({
  title: text,
  description: text,
  iconMediaId: optionalId,
  footerMarkdown: text,
  language: optionalText,
  look: z.string().default(defaultBlog.look),
  accent: optionalText,
  customCss: text,
  navigation: listOf(z.object({ label: text, url: z.string() })),
  frontPage: z.string().default(defaultBlog.frontPage),
  frontPageSlug: text,
  shortAddresses: flag,
  keepLineBreaks: flag,
  countViews: flag,
  newsletter: flag,
  updatedAt: optionalInstant,
});
export type BlogRecord = z.infer<typeof blogRecord>;
