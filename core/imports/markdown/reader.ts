import { MiB } from "../../units.ts";
import type { Reader, ReadStep, Source, SourceFile } from "../reader.ts";
import type { SourceRecord } from "../records.ts";

import { Catalogue } from "./links/catalogue.ts";
import { oldPathsOf } from "./links/old-paths.ts";
import { messages } from "./messages.ts";
import { translate } from "./post.ts";
import { datesOf } from "./project/dating.ts";
import { isPostFile, supportFolder } from "./project/place.ts";
import { openProject, type Project } from "./project/project.ts";
import { type Survey, surveyFile } from "./project/survey.ts";
import { isUsed } from "./project/used-files.ts";
import { isVaultNote, readDocument, reasonToSkip } from "./read-document.ts";
import { closingNotices, countUnusedFields, type Tally } from "./tally.ts";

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
}

const STEP = { reads: 100, bytes: 2 * MiB, files: 2_000 };

type Visit = (source: Source, cursor: MarkdownCursor, file: SourceFile) => Promise<SourceRecord[]>;

const visits: Record<MarkdownCursor["pass"], Visit> = {
  async catalogue(source, { site }, file) {
    const document = await readDocument(source, site, file);
    if (!("path" in document)) return [];
    const catalogue = new Catalogue(source.notes);
    if (document.name.isSectionIndex) catalogue.addSection(document);
    if (reasonToSkip(document, site)) return [];
    catalogue.addPost(document, oldPathsOf(document, site, datesOf(document, site, source.timeZone).day));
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
    if (reason) return [{ type: "skipped", item: file.path, text: reason }];
    const upload = { files: source.files, notes: source.notes, site, catalogue: new Catalogue(source.notes) };
    const { post, isUnpublishedNote } = translate(document, upload, source.timeZone);
    if (isUnpublishedNote) tally.unpublishedNotes++;
    countUnusedFields(tally, document.fields);
    return [post];
  },

  async leftovers(source, { site, after }, { path }) {
    const folder = supportFolder(site, path);
    // Paths come in order, so a folder is named once, at its first file.
    if (folder)
      return after.startsWith(folder)
        ? []
        : [{ type: "skipped", item: folder, text: messages.supportFolder }];
    if (isUsed(source.notes, path)) return [];
    return [
      { type: "skipped", item: path, text: /\.zip$/i.test(path) ? messages.innerZip : messages.unusedFile },
    ];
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

/** Jekyll, Hugo, Hexo and Zola sites, Obsidian, Typora and Notion notes, and single Markdown files. */
export const markdownReader: Reader<MarkdownCursor> = {
  async detect(source: Source): Promise<MarkdownCursor | null> {
    const survey: Survey = { signs: {}, markdownFiles: 0, notion: false };
    for (let files = source.files.list("", STEP.files); files.length > 0; ) {
      for (const file of files) surveyFile(survey, file);
      files = source.files.list(files.at(-1)?.path ?? "", STEP.files);
    }
    if (survey.markdownFiles === 0) return null;
    const { site, notices } = await openProject(source, survey);
    const tally = { notices, unpublishedNotes: 0, unusedFields: [] };
    return { pass: "catalogue", after: "", filesSeen: 0, site, tally };
  },

  async read(source: Source, from: MarkdownCursor): Promise<ReadStep<MarkdownCursor>> {
    const cursor = structuredClone(from);
    const records: SourceRecord[] = [];
    const files = source.files.list(cursor.after, STEP.files);
    const spent = { reads: 0, bytes: 0, files: 0 };
    for (const file of files) {
      if (spent.reads >= STEP.reads || spent.bytes >= STEP.bytes) break;
      const isPost = isPostFile(cursor.site, file.path);
      if (isPost !== (cursor.pass === "leftovers")) records.push(...(await visit(source, cursor, file)));
      if (isPost && cursor.pass !== "leftovers") {
        spent.reads++;
        spent.bytes += file.bytes;
      }
      spent.files++;
      cursor.after = file.path;
    }
    cursor.filesSeen += spent.files;
    const progress = Math.min(1, cursor.filesSeen / (PASSES.length * source.files.count));
    if (spent.files < files.length || files.length === STEP.files) return { records, cursor, progress };

    if (cursor.pass === "translate") records.push(...closingNotices(cursor.tally, cursor.site));
    const pass = PASSES[PASSES.indexOf(cursor.pass) + 1];
    return { records, cursor: pass ? { ...cursor, pass, after: "" } : null, progress };
  },
};
