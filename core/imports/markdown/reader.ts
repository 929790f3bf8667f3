import { MiB } from "../../units.ts";
import type { Reader, ReadStep, Source, SourceFile } from "../reader.ts";
import type { SourceAddress, SourceRecord } from "../records.ts";

import { DATA_FOLDERS } from "./generators/eleventy.ts";
import { openProject, zoneOf } from "./generators/open.ts";
import { whyLeftOver } from "./leftovers.ts";
import { Catalogue } from "./links/catalogue.ts";
import type { Upload } from "./links/links.ts";
import { listAddresses, siteAddresses } from "./links/list-addresses.ts";
import { messages } from "./messages.ts";
import { translate } from "./post.ts";
import { withDateOrder } from "./project/dating.ts";
import type { Document } from "./project/document.ts";
import { parseFileName } from "./project/paths.ts";
import { isPostFile, supportFolder } from "./project/place.ts";
import type { Project } from "./project/project.ts";
import { emptySurvey, hasPosts, surveyFile } from "./project/survey.ts";
import { isUsed } from "./project/used-files.ts";
import { isVaultNote, readDocument, reasonToSkip } from "./read-document.ts";
import { type Role, roleOf } from "./role.ts";
import { closingMenu, closingNotices, countList, countPost, emptyTally, type Tally } from "./tally.ts";

/**
 * The upload is walked three times: to catalogue the posts, so that any can link to any other; to
 * translate them; and to report the files that none of them used.
 */
const PASSES = ["catalogue", "translate", "leftovers"] as const;

export interface MarkdownCursor {
  pass: (typeof PASSES)[number];
  /** The last path seen in this pass. */
  after: string;
  filesSeen: number;
  site: Project;
  tally: Tally;
  /** What the settings gave, until the first step hands it over. */
  waiting: SourceRecord[];
}

const STEP = { reads: 100, bytes: 2 * MiB, files: 2_000 };

type Visit = (source: Source, cursor: MarkdownCursor, file: SourceFile) => Promise<SourceRecord[]>;

const uploadOf = (source: Source, site: Project): Upload => ({
  files: source.files,
  notes: source.notes,
  site,
  catalogue: new Catalogue(source.notes),
  timeZone: zoneOf(site, source),
  addressPattern: source.addressPattern,
});

const listsOf = (document: Document, site: Project, role: Role): SourceAddress[] =>
  role.status === "published" && role.kind === "post" ? listAddresses(document, site, role.dates.day) : [];

const visits: Record<MarkdownCursor["pass"], Visit> = {
  async catalogue(source, { site }, file) {
    const document = await readDocument(source, site, file);
    if (!("path" in document)) return [];
    const upload = uploadOf(source, site);
    if (parseFileName(file.path, { isTranslated: true, hasShortIds: false }).isSectionIndex)
      upload.catalogue.addSection(document);
    if (reasonToSkip(document, site)) return [];
    const role = roleOf(document, upload);
    site.dateOrder = withDateOrder(site.dateOrder, role.dates.written);
    upload.catalogue.addPost(document, role.addresses.paths, role.isPublic ? role.slug : undefined);
    for (const { path } of listsOf(document, site, role)) upload.catalogue.addList(path);
    if (site.kind === "folder" && isVaultNote(document, source.files)) {
      site.kind = "vault";
      site.breaksLines = true;
    }
    return [];
  },

  async translate(source, { site, tally }, file) {
    const document = await readDocument(source, site, file);
    if (!("path" in document)) return [{ type: "skipped", item: file.path, text: document }];
    const reason = reasonToSkip(document, site);
    if (reason) {
      countList(tally, document);
      return [{ type: "skipped", item: file.path, text: reason }];
    }
    const upload = uploadOf(source, site);
    const role = roleOf(document, upload);
    const { post, files } = translate(document, role, upload);
    countPost(tally, document, role, post);
    const addresses = [...listsOf(document, site, role), ...files];
    return [post, ...addresses.filter(({ path }) => upload.catalogue.claim(path, file.path))];
  },

  async leftovers(source, { site, after }, { path }) {
    const comments = /^(?:.*?\/)??_?data\/comments\//.exec(path)?.[0];
    if (comments && !after.startsWith(comments))
      return [{ type: "skipped", item: comments, text: messages.commentFiles }];
    const folder = supportFolder(site, path);
    // Paths come in order, so a folder is named once, at its first file.
    if (folder)
      return after.startsWith(folder)
        ? []
        : [{ type: "skipped", item: folder, text: messages.supportFolder }];
    if (isUsed(source.notes, path)) return [];
    return [{ type: "skipped", item: path, text: whyLeftOver(source.files, site, path) }];
  },
};

/** One file that overflows the stack or a string's length must not stop the rest. */
async function visit(source: Source, cursor: MarkdownCursor, file: SourceFile): Promise<SourceRecord[]> {
  try {
    return await visits[cursor.pass](source, cursor, file);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return cursor.pass === "translate"
      ? [{ type: "skipped", item: file.path, text: messages.tooComplex }]
      : [];
  }
}

/** The folders of site generators, Obsidian, Typora and Notion notes, and single Markdown files. */
export const markdownReader: Reader<MarkdownCursor> = {
  async detect(source: Source): Promise<MarkdownCursor | null> {
    const survey = emptySurvey();
    for (let files = source.files.list("", STEP.files); files.length > 0; ) {
      for (const file of files) surveyFile(survey, file);
      files = source.files.list(files.at(-1)?.path ?? "", STEP.files);
    }
    if (!hasPosts(survey)) return null;
    const { site, records, menu } = await openProject(source, survey);
    const addresses = siteAddresses(site);
    for (const { path } of addresses) new Catalogue(source.notes).addList(path);
    return {
      pass: "catalogue",
      after: "",
      filesSeen: 0,
      site,
      tally: emptyTally(menu),
      waiting: [...records, ...addresses],
    };
  },

  async read(source: Source, from: MarkdownCursor): Promise<ReadStep<MarkdownCursor>> {
    const cursor = structuredClone(from);
    const records = cursor.waiting.splice(0);
    const readsOfPost = cursor.site.kind === "eleventy" ? 1 + DATA_FOLDERS : 1;
    const files = source.files.list(cursor.after, STEP.files);
    const spent = { reads: 0, bytes: 0, files: 0 };
    for (const file of files) {
      if (spent.reads >= STEP.reads || spent.bytes >= STEP.bytes) break;
      const isPost = isPostFile(cursor.site, file.path);
      if (isPost !== (cursor.pass === "leftovers")) records.push(...(await visit(source, cursor, file)));
      if (isPost && cursor.pass !== "leftovers") {
        spent.reads += readsOfPost;
        spent.bytes += file.bytes;
      }
      spent.files++;
      cursor.after = file.path;
    }
    cursor.filesSeen += spent.files;
    const progress = Math.min(1, cursor.filesSeen / (PASSES.length * source.files.count));
    if (spent.files < files.length || files.length === STEP.files) return { records, cursor, progress };

    if (cursor.pass === "translate")
      records.push(
        ...closingMenu(cursor.tally, cursor.site, source.files),
        ...closingNotices(cursor.tally, cursor.site),
      );
    const pass = PASSES[PASSES.indexOf(cursor.pass) + 1];
    return { records, cursor: pass ? { ...cursor, pass, after: "" } : null, progress };
  },
};
