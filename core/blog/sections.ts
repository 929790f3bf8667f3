/** The lists that features add under a blog's root, in the order of the menu. No page can take their addresses. */
export const sectionNames = ["timeline"] as const;

export type SectionName = (typeof sectionNames)[number];
