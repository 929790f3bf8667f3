import { encodePart } from "../paths.ts";
import { truncate } from "../slug.ts";

export const MANIFEST = "manifest.json";
export const CHECKSUMS = "SHA256SUMS";

// Windows Explorer refuses a path of over 259 characters, and the folder that it unpacks into can take half.
// At three bytes each at most, this many also stay within any file system's 255 bytes for a name.
const STEM_CHARACTERS = 64;

// Besides what Windows forbids: what editors and site generators misread in a link, and what would break
// a line of SHA256SUMS, disguise an ending or fail on macOS.
const UNSAFE = /[<>:"/\\|?*#%\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}\p{Noncharacter_Code_Point}\uFEFF]/gu;
const DEVICE = /^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[\p{Nd}¹²³]) *(?=\.|$)/iu;

const withoutUnsafe = (text: string): string =>
  text
    .toWellFormed()
    .normalize("NFC")
    .replace(UNSAFE, "_")
    .replace(/\.{2,}/g, ".");

const withoutLooseEnd = (text: string): string => text.replace(/[. ]+$/, "");

/** Where an upload's bytes lie. The id makes it unique, and keeps it from being a device name. */
export function mediaFilePath(id: number, filename: string): string {
  const name = withoutLooseEnd(withoutUnsafe(filename)) || "file";
  const ending = /\.[^. ]{1,16}$/.exec(name)?.[0] ?? "";
  const stem = `${id}-${name.slice(0, name.length - ending.length)}`;
  return `files/${withoutLooseEnd(truncate(stem, STEM_CHARACTERS))}${ending}`;
}

/** An upload's own name, changed only where some system could not unpack it. */
export function unpackedName(filename: string): string {
  const name = mediaFilePath(0, filename).slice("files/0-".length);
  return !name || DEVICE.test(name) ? `_${name}` : name;
}

/** A file name for a post, without its ending. `attempt` counts from 1 while the name is taken. */
export function postStem(post: { id: number; slug: string }, attempt = 1): string {
  const safe =
    withoutLooseEnd(truncate(withoutUnsafe(post.slug), STEM_CHARACTERS)).trim() || `post-${post.id}`;
  // Site generators pass over files that start with a dot or an underscore.
  const stem = /^[._]/.test(safe) || DEVICE.test(safe) ? `post-${safe}` : safe;
  return attempt === 1 ? stem : `${stem}-${attempt}`;
}

/** The same for any two names that some file system takes for one. */
export const foldName = (name: string): string =>
  name.normalize("NFKD").toLowerCase().toUpperCase().toLowerCase().normalize("NFKD");

/** An entry's path as a link in Markdown or HTML. */
export const linkTo = (path: string): string => path.split("/").map(encodePart).join("/");
