import type { Text } from "../language.ts";
import type { Look } from "./settings.ts";

export const lookNames: Record<Look, Text> = {
  classic: { en: "Classic", zh: "经典" },
  book: { en: "Book", zh: "书卷" },
  index: { en: "Index", zh: "索引" },
  gallery: { en: "Gallery", zh: "画廊" },
};

/** What a look needs of the templates. All the rest of it is its stylesheet. */
export interface LookTraits {
  postsPerPage: number;
  /** Lists show each post's picture, and a post's cover is wider than its text. */
  leadsWithPictures: boolean;
  tagsInLists: boolean;
  /** Dates are written `2024-03-01`. */
  numericDates: boolean;
}

const plain = { postsPerPage: 10, leadsWithPictures: false, tagsInLists: false, numericDates: false };

export const lookTraits: Record<Look, LookTraits> = {
  classic: plain,
  book: plain,
  index: { ...plain, postsPerPage: 30, tagsInLists: true, numericDates: true },
  gallery: { ...plain, leadsWithPictures: true },
};
