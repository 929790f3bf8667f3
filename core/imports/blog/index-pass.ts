import { candidateExports, fileAt, type Opened, openExport } from "./exports.ts";
import { messages } from "./messages.ts";
import { notebook } from "./notes.ts";
import {
  orSkip,
  type Pass,
  type Place,
  type Progress,
  parseRows,
  readableBytes,
  STEP_BYTES,
  type Step,
} from "./step.ts";
import { asciiView, characterStart, unitBytes } from "./window.ts";

/** Scans one window of one export, and notes where each post lies and what posts refer to. */
export async function indexWindow<Head, State, Row>(
  step: Step<Head, State, Row>,
  pass: Extract<Pass<State>, { name: "index" }>,
): Promise<Progress<State>> {
  const { format, source, totals } = step;
  const nextFile: Progress<State> = {
    pass:
      pass.file + 1 < totals.exports
        ? { name: "index", file: pass.file + 1, offset: 0, scan: format.scanStart }
        : { name: "posts", next: 0 },
    done: (pass.file + 1) / totals.exports,
  };
  const path = pathOf(step, pass.file);
  const opened = pass.offset === 0 ? await open(step, path) : step.exports.get(path);
  if (!opened) return nextFile;

  const file = fileAt(source, path);
  const width = unitBytes(opened.encoding);
  const bytes = await source.files.read(file, { offset: pass.offset, length: STEP_BYTES });
  const isLast = bytes.length < STEP_BYTES || pass.offset + bytes.length >= file.bytes;
  const text = asciiView(bytes, opened.encoding);
  const { spans, consumed, state } = format.scan({ text, start: pass.offset / width, isLast }, pass.scan);

  for (const span of spans) {
    const [start, end] = [span.start * width, span.end * width];
    // Only the first span can have begun in an earlier window.
    const content =
      start < pass.offset
        ? await source.files.read(file, { offset: start, length: readableBytes(start, end) })
        : bytes.subarray(start - pass.offset, end - pass.offset);
    orSkip(step, `${path} @${start}`, () => {
      const { rows } = parseRows(format, opened, content, end - start);
      for (const [row, value] of rows.entries()) {
        const sighting = format.index(span.table, value, { source, path, head: opened.head }, step);
        if (sighting) notePost(step, { ...sighting, path, start, end, row });
      }
    });
  }

  if (isLast) {
    if (!format.isComplete(state)) step.report({ type: "warning", item: path, text: messages.cutShort });
    if (totals.posts === 0 && nextFile.pass?.name === "posts")
      step.report({ type: "warning", item: path, text: format.nothingFound ?? messages.noPosts });
    return nextFile;
  }
  const offset = pass.offset + characterStart(text, consumed) * width;
  return { pass: { ...pass, offset, scan: state }, done: (pass.file + offset / file.bytes) / totals.exports };
}

/** The files are listed once, however many there are. */
function pathOf<Head, State, Row>({ source, format }: Step<Head, State, Row>, file: number): string {
  const paths = notebook<string>(source.notes, "export path");
  if (paths.get(file) === undefined) {
    for (const [number, path] of candidateExports(source.files, format.extension).entries())
      paths.set(number, path);
  }
  return paths.get(file) ?? "";
}

async function open<Head, State, Row>(
  step: Step<Head, State, Row>,
  path: string,
): Promise<Opened<Head> | undefined> {
  const opened = await openExport(step.source, path, step.format.readHead);
  if (opened) step.exports.set(path, opened);
  if (opened) step.format.begin?.({ source: step.source, path, head: opened.head }, step);
  for (const text of opened?.warnings ?? []) step.report({ type: "warning", item: path, text });
  return opened;
}

function notePost<Head, State, Row>({ totals, places, taken }: Step<Head, State, Row>, place: Place): void {
  const number = totals.posts++;
  const rivalFor = (key: string): Place | undefined => {
    const rival = taken.get(key);
    return rival === undefined || rival === number ? undefined : places.get(rival);
  };
  // Files that were edited or merged give one id to different posts.
  const first = rivalFor(place.key);
  const isAnother =
    first?.path === place.path &&
    (first.item !== place.item || first.end - first.start !== place.end - place.start);
  const key = isAnother ? `${place.key} ${number}` : place.key;
  const rival = rivalFor(key);
  places.set(number, { ...place, key });
  if (!rival || place.version > rival.version) taken.set(key, number);
}
