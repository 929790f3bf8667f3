import { limits } from "#core/limits.ts";
import { invalid } from "../platform/errors.ts";
import { readMultipart } from "../platform/request-body.ts";
import { messages } from "./messages.ts";

export interface SentFile {
  filename: string;
  /** Its body is the file and nothing else. */
  request: Request;
}

/** The file that an upload carries: its whole body, or the one file of a form. `filename` names either. */
export async function fileSentIn(request: Request, filename: string | undefined): Promise<SentFile> {
  // A form is held in memory, so it has a lower limit than a plain body.
  const form = await readMultipart(request, limits.mediaFormBytes);
  if (!form) {
    if (!filename) throw invalid(messages.noFilename);
    return { filename, request };
  }
  // A browser sends a file field in which nothing was chosen as an empty file with no name.
  const files = [...form.values()]
    .filter((value) => typeof value !== "string")
    .filter(({ name, size }) => name || size);
  const [file] = files;
  if (!file || files.length > 1) throw invalid(messages.notOneFile(files.length));
  const headers = { "Content-Length": String(file.size) };
  return {
    filename: filename || file.name,
    request: new Request(request.url, { method: "POST", headers, body: file }),
  };
}
