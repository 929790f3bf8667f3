import { accentCss } from "./accent.ts";
import { type ConfinedCss, type CssOptions, confineCss } from "./css/confine.ts";
import type { BlogSettings } from "./settings.ts";

/** The file that a blog loads after its look: its accent, then its custom CSS. */
export function ownStylesheet(
  { accent, customCss }: Pick<BlogSettings, "accent" | "customCss">,
  options?: CssOptions,
): ConfinedCss {
  const confined = confineCss(customCss, options);
  return { ...confined, css: (accent ? accentCss(accent) : "") + confined.css };
}
