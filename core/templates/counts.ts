export const number = (count: number): string => count.toLocaleString("en");

/** In English: "1 post", "1,200 posts". */
export const counted = (count: number, one: string): string =>
  `${number(count)} ${one}${count === 1 ? "" : "s"}`;
