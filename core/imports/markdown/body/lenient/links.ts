import { replaceInProse } from "../code.ts";

/** Editors and older parsers take the address of an image or a note with spaces in it, or with a size after it. */
const LOOSE_ADDRESS =
  /(\[[^[\]\n]{0,500}\]\()((?:[^()<>"\n]|\(\d{1,4}\)){1,500}?\.(?:png|jpe?g|gif|webp|svg|avif|bmp|mdx?))( =\d*x\d*)?((?: "[^"\n]{0,500}")?\))/gi;

/** Any address with a space in it, as long as it starts like one. */
const SPACED_ADDRESS =
  /(\]\()((?:https?:\/|\/[\w.-]{1,100})\/(?:[^()<>"'\n\0]|\([^()<>\n]{0,200}\)){1,2000}?)((?: "[^"\n]{0,500}")?\))/g;

export function tightenAddresses(markdown: string): string {
  const text = replaceInProse(markdown, LOOSE_ADDRESS, ([, opening, address = "", size, closing]) => {
    const hasSpace = /\s/.test(address.trim());
    return hasSpace || size ? `${opening}${hasSpace ? `<${address.trim()}>` : address}${closing}` : undefined;
  });
  return replaceInProse(text, SPACED_ADDRESS, ([, opening, address = "", closing]) =>
    // Brackets after a space are the link's title.
    /\s/.test(address.trim().replace(/ \([^()]*\)$/, ""))
      ? `${opening}<${address.trim()}>${closing}`
      : undefined,
  );
}

/** Here a bare address is a link, which would take in a backslash, or the mark that ends a caption. */
export function delimitBareAddresses(markdown: string): string {
  const text = replaceInProse(markdown, /(?<=^|\s)https?:\/\/[^\s\0]{1,2000}/gm, ([address = ""]) =>
    /\\[_*#]/.test(address) ? address.replace(/\\(?=[_*#])/g, "") : undefined,
  );
  return replaceInProse(
    text,
    /((?<=^|[\s)])_(?:[^\s_][^_\n]{0,300} )?)(https?:\/\/[^\s_<>()]{1,2000})_(?=\s|$)/gm,
    ([, words, address]) => `${words}<${address}>_`,
  );
}

/** Here a link's definition needs a blank line above it, or it is a part of the paragraph there. */
export const partDefinitions = (markdown: string): string =>
  replaceInProse(
    markdown,
    /^((?!\[(?!\^)[^\]\n]{1,200}\]:)\S.*\n)(?=\[(?!\^)[^\]\n]{1,200}\]: ?(?:https?:|\/|satchel-link:))/gm,
    ([line]) => `${line}\n`,
  );

/** `[^1]:Note`, with no space or with a Chinese colon, which would be read as a link's definition or as text. */
export const spaceFootnotes = (markdown: string): string =>
  replaceInProse(markdown, /^(\[\^[^\]\s]{1,40}\])(?::(?=\S)|： ?)/gm, ([, mark]) => `\n${mark}: `);
