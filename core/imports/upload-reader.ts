import type { Reader, Source, SourceFile } from "./reader.ts";
import type { AccountRecord } from "./records.ts";
import { type SourceKind, type SourceType, sources } from "./sources.ts";
import { whyUnsupported } from "./unsupported.ts";

/** One reader's share of an upload. */
interface Part {
  kind: SourceKind;
  /** The file of comments that it reads. With none, it reads all the rest. */
  path?: string;
  cursor: unknown;
}

export interface UploadCursor {
  parts: Part[];
  /** How many have been read to their end. */
  done: number;
}

const PAGE = 1_000;
const COMMENT_FILES_TRIED = 8;

const types = Object.entries(sources) as [SourceKind, SourceType][];

/** The upload with only one file, and notes of its own. */
function onlyFile(source: Source, file: SourceFile): Source {
  const { files, notes } = source;
  return {
    ...source,
    files: {
      count: 1,
      find: (path) => (path === file.path ? file : undefined),
      named: () => [],
      list: (after) => (after < file.path ? [file] : []),
      read: (each, range) => files.read(each, range),
    },
    notes: {
      get: (key) => notes.get(`${file.path}\n${key}`),
      set: (key, value) => notes.set(`${file.path}\n${key}`, value),
    },
  };
}

/** The upload with some files missing from its list, so that its reader does not report them as unused. */
function without(source: Source, parts: Part[]): Source {
  const { files } = source;
  const taken = new Set(parts.flatMap(({ path }) => path ?? []));
  if (taken.size === 0) return source;
  return {
    ...source,
    files: {
      count: files.count - taken.size,
      find: (path) => files.find(path),
      named: (name) => files.named(name),
      list: (after, limit) =>
        files
          .list(after, limit + taken.size)
          .filter(({ path }) => !taken.has(path))
          .slice(0, limit),
      read: (file, range) => files.read(file, range),
    },
  };
}

/** Those named for a service first, then the shallowest. */
function mayHoldComments({ files }: Source): SourceFile[] {
  const rank = ({ path }: SourceFile): number =>
    /disqus|twikoo|waline|comment|-all\.xml$/i.test(path) ? 0 : path.split("/").length;
  const isData = ({ path }: SourceFile): boolean =>
    /\.(xml|jsonl?)$/i.test(path) &&
    !/(^|\/)(node_modules\/|themes\/|\.|package(-lock)?\.json|tsconfig)/i.test(path);
  let found: SourceFile[] = [];
  for (let page = files.list("", PAGE); page.length > 0; page = files.list(page.at(-1)?.path ?? "", PAGE)) {
    if (files.count === 1) return page.filter(({ path }) => !/\.(mdx?|markdown)$/i.test(path));
    found = [...found, ...page.filter(isData)]
      .sort((a, b) => rank(a) - rank(b))
      .slice(0, COMMENT_FILES_TRIED);
  }
  return found;
}

async function firstToDetect(
  source: Source,
  wanted: (kind: SourceKind, type: SourceType) => boolean,
): Promise<Part | undefined> {
  for (const [kind, type] of types) {
    const cursor = wanted(kind, type) ? await type.reader.detect(source) : null;
    if (cursor !== null) return { kind, cursor };
  }
  return undefined;
}

/** Reads whatever an upload holds: one source of posts, then any files of comments. */
export const uploadReader: Reader<UploadCursor, AccountRecord> = {
  async detect(source) {
    // An archive's files are the author's uploads, whatever they hold.
    const archive = await firstToDetect(source, (kind) => kind === "satchel");
    if (archive) return { parts: [archive], done: 0 };
    const comments: Part[] = [];
    for (const file of mayHoldComments(source)) {
      const part = await firstToDetect(onlyFile(source, file), (_, type) => type.isComments === true);
      if (part) comments.push({ ...part, path: file.path });
    }
    const posts = await firstToDetect(
      without(source, comments),
      (kind, type) => kind !== "satchel" && !type.isComments,
    );
    const parts = posts ? [posts, ...comments] : comments;
    const refusal = parts.length === 0 && (await whyUnsupported(source));
    if (refusal) throw refusal;
    return parts.length > 0 ? { parts, done: 0 } : null;
  },

  async read(source, { parts, done }) {
    const part = parts[done];
    if (!part) return { records: [], cursor: null, progress: 1 };
    const file = part.path === undefined ? undefined : source.files.find(part.path);
    const { reader }: SourceType = sources[part.kind];
    const { records, cursor, progress } = await reader.read(
      file ? onlyFile(source, file) : without(source, parts),
      part.cursor,
    );
    const next = { parts: parts.with(done, { ...part, cursor }), done: cursor === null ? done + 1 : done };
    return {
      records,
      cursor: next.done < parts.length ? next : null,
      progress: (done + progress) / parts.length,
    };
  },
};
