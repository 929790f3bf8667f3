import type { PublicSection } from "../profiles/section.ts";
import { timelineSection } from "../timeline/section.tsx";

/** The lists that features add to an author's pages and offline copy, in the order of the menu. */
export const sections: PublicSection[] = [timelineSection];
