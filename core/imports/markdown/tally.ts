import { truncate } from "../../slug.ts";
import type { SourceFiles } from "../reader.ts";
import type { SourceNotice, SourcePost, SourceRecord } from "../records.ts";
import type { Fields } from "./front-matter/fields.ts";
import { messages } from "./messages.ts";
import type { Document } from "./project/document.ts";
import { distinct, inOrder, type MenuEntry, ownEntry, ownHeader } from "./project/menu.ts";
import { messages as projectMessages } from "./project/messages.ts";
import { ownName } from "./project/paths.ts";
import type { Project } from "./project/project.ts";
import type { Role } from "./role.ts";

/** What is true of many files, and is said once so that the report stays readable. JSON-safe. */
export interface Tally {
  unpublishedNotes: number;
  undatedPages: number;
  /** Public posts whose old address is not known, and what was assumed for the first of them. */
  unknownAddresses: number;
  assumedAddress?: string;
  /** Public posts with nothing under their title, and the first of them. */
  empty?: [count: number, path: string];
  /** The same for those that had no title. */
  untitled?: [count: number, path: string];
  /** That of the settings, and the pages that put themselves on it. */
  menu?: MenuEntry[];
  unusedFields: [key: string, files: number][];
}

export const emptyTally = (menu: MenuEntry[]): Tally => ({
  menu,
  unpublishedNotes: 0,
  undatedPages: 0,
  unknownAddresses: 0,
  unusedFields: [],
});

const FIELDS_NAMED = 60;
/** Any site has an About page and a few like it. */
const USUAL_PAGES = 10;

function countUnusedFields({ unusedFields }: Tally, fields: Fields): void {
  const known = (key: string): [string, number] | undefined => unusedFields.find(([each]) => each === key);
  const keys = fields.unusedKeys().map((key) => truncate(key, 60));
  const counted = new Set<[string, number]>();
  for (const written of keys) {
    const key = known(written) || unusedFields.length < FIELDS_NAMED ? written : "…";
    const entry = known(key) ?? [key, 0];
    if (entry[1] === 0) unusedFields.push(entry);
    if (!counted.has(entry)) entry[1]++;
    counted.add(entry);
  }
}

function addToMenu(tally: Tally, entries: MenuEntry[]): void {
  if (entries.length > 0) tally.menu = distinct([...(tally.menu ?? []), ...entries]);
}

/** A page that only listed posts or tags is left out, but Satchel has such lists for its place on the menu. */
export function countList(tally: Tally, document: Document): void {
  const { words } = document.name;
  if (!/^(?:archives?|tags|categories)$/i.test(words)) return;
  addToMenu(tally, ownEntry(document, document.fields.first(["title"]) ?? words, `/${words.toLowerCase()}/`));
}

export function countPost(tally: Tally, document: Document, role: Role, post: SourcePost): void {
  const { fields, name, isOwn } = document;
  if (role.status === "published") addToMenu(tally, ownEntry(document, post.title, role.addresses.paths[0]));
  countUnusedFields(tally, fields);
  if (role.isUnpublishedNote) tally.unpublishedNotes++;
  if (!role.isPublic || isOwn) return;
  if (!post.bodyMarkdown.trim() && !post.cover && !post.excerpt)
    tally.empty = [(tally.empty?.[0] ?? 0) + 1, tally.empty?.[1] ?? post.item];
  if (
    role.kind === "post" &&
    post.title === ownName(name) &&
    !fields.has("title") &&
    !post.original?.body.includes(post.title)
  )
    tally.untitled = [(tally.untitled?.[0] ?? 0) + 1, tally.untitled?.[1] ?? post.item];
  if (role.kind === "page" && !role.dates.publishedAt) tally.undatedPages++;
  if (role.kind === "page" || role.addresses.isKnown) return;
  tally.unknownAddresses++;
  tally.assumedAddress ??= role.addresses.paths[0] && truncate(role.addresses.paths[0], 200);
}

export function closingNotices(tally: Tally, site: Project): SourceNotice[] {
  const { unpublishedNotes, undatedPages, unknownAddresses, assumedAddress, unusedFields } = tally;
  const fields = unusedFields.toSorted((a, b) => b[1] - a[1]).map(([key, files]) => `${key} (${files})`);
  // A vault or a single file seldom comes from a site at all.
  const hadAddresses = site.kind !== "vault" && unknownAddresses > (site.kind === "folder" ? 1 : 0);
  const texts = [
    unpublishedNotes > 0 && messages.unpublishedNotes(unpublishedNotes),
    undatedPages > USUAL_PAGES && messages.undatedPages(undatedPages),
    tally.empty && messages.noText(...tally.empty),
    site.config && tally.untitled && messages.titledByName(...tally.untitled),
    hadAddresses && messages.unknownAddresses(unknownAddresses, assumedAddress),
    fields.length > 0 && messages.unusedFields(fields),
  ];
  return texts.flatMap((text): SourceNotice[] =>
    text ? [{ type: "warning", item: `${site.content}*.md`, text }] : [],
  );
}

/** The whole menu, or where it seems to be instead. */
export function closingMenu({ menu = [] }: Tally, site: Project, files: SourceFiles): SourceRecord[] {
  if (menu.length > 0) return [{ type: "blog", menu: inOrder(menu) }];
  if (site.config && site.lacksTheme)
    return [{ type: "warning", item: site.config, text: projectMessages.menuInTheme }];
  const header = site.config && ownHeader(site, files);
  return header ? [{ type: "warning", item: header, text: projectMessages.menuInCode }] : [];
}
