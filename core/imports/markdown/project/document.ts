import type { Text } from "../../../language.ts";
import type { Split } from "../front-matter/split.ts";
import type { FileName } from "./paths.ts";

/** One Markdown file, read but not yet translated. */
export interface Document extends Split {
  path: string;
  name: FileName;
  /** Satchel wrote it, so its Markdown is already Satchel's. */
  isOwn: boolean;
  isMdx: boolean;
  warnings: Text[];
}
