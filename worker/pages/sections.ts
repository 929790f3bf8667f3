import { type SectionName, sectionNames } from "#core/blog/sections.ts";
import type { PublicSection } from "../profiles/section.ts";
import { timelineSection } from "../timeline/section.tsx";

const declared: Record<SectionName, PublicSection> = { timeline: timelineSection };

/** The lists that features add to an author's pages and offline copy, in the order of the menu. */
export const sections: PublicSection[] = sectionNames.map((name) => declared[name]);
