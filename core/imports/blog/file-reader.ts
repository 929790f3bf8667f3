import { SatchelError } from "../../errors.ts";
import type { Text } from "../../language.ts";
import { limits } from "../../limits.ts";
import { type Decoded, decodeText } from "../../text/decode.ts";
import type { Reader, Source, SourceFile } from "../reader.ts";
import type { SourceRecord } from "../records.ts";
import { messages } from "./messages.ts";
import { unreadable } from "./post.ts";
import { orSkip, STEP_BYTES } from "./step.ts";

/** An export with a file for each post. */
export interface FileFormat {
  /** Whether the source is of this format. It may read 20 files, and take notes. */
  open(source: Source): Promise<boolean>;
  /** The records in a file, or why it is not read. Files with one reason are reported together. */
  use(path: string, source: Source): Text | ((text: string) => SourceRecord[]);
  /** Once every file has been seen. */
  finish?(source: Source): SourceRecord[];
}

export interface FileCursor {
  after: string;
  seen: number;
  unread: { text: Text; first: string; count: number }[];
}

const STEP = { files: 1_000, reads: 100 };

export async function readText(source: Source, file: SourceFile): Promise<Decoded> {
  if (file.bytes > limits.blogEntryBytes) throw unreadable(messages.entryTooLarge(""));
  return decodeText(await source.files.read(file), source.encoding);
}

/** The text of a file that may be of any kind, or "" if it cannot be read. */
export async function peek(source: Source, file: SourceFile | undefined): Promise<string> {
  try {
    return file ? (await readText(source, file)).text : "";
  } catch (error) {
    if (error instanceof SatchelError) return "";
    throw error;
  }
}

async function recordsIn(
  source: Source,
  file: SourceFile,
  translate: (text: string) => SourceRecord[],
): Promise<SourceRecord[]> {
  const records: SourceRecord[] = [];
  const decoded = await readText(source, file).catch((error: unknown) => {
    if (error instanceof SatchelError) return error;
    throw error;
  });
  if (decoded instanceof SatchelError) return [{ type: "skipped", item: file.path, text: decoded.text }];
  orSkip({ report: (record) => records.push(record) }, file.path, () =>
    records.push(...translate(decoded.text)),
  );
  const post = records.find((record) => record.type === "post");
  if (post) post.warnings.push(...decoded.warnings);
  else for (const text of decoded.warnings) records.push({ type: "warning", item: file.path, text });
  return records;
}

export function fileReader(format: FileFormat): Reader<FileCursor> {
  return {
    detect: async (source) => ((await format.open(source)) ? { after: "", seen: 0, unread: [] } : null),

    async read(source, from) {
      const cursor = structuredClone(from);
      const records: SourceRecord[] = [];
      let [reads, bytes] = [0, 0];
      for (const file of source.files.list(cursor.after, STEP.files)) {
        if (reads >= STEP.reads || bytes >= STEP_BYTES) break;
        cursor.after = file.path;
        cursor.seen++;
        const use = format.use(file.path, source);
        if (typeof use === "function") {
          reads++;
          bytes += file.bytes;
          records.push(...(await recordsIn(source, file, use)));
          continue;
        }
        const group = cursor.unread.find(({ text }) => text.en === use.en);
        if (group) group.count++;
        else cursor.unread.push({ text: use, first: file.path, count: 1 });
      }
      if (source.files.list(cursor.after, 1).length > 0)
        return { records, cursor, progress: cursor.seen / source.files.count };
      for (const { text, first, count } of cursor.unread)
        records.push({ type: "skipped", item: count > 1 ? `${first}, … (${count})` : first, text });
      return { records: [...records, ...(format.finish?.(source) ?? [])], cursor: null, progress: 1 };
    },
  };
}
