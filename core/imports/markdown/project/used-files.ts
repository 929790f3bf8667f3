import type { SourceNotes } from "../../reader.ts";

/** A file that a post links to, or that gave settings, is not reported as left out. */
export function markUsed(notes: SourceNotes, path: string): void {
  notes.set(`used:${path}`, "");
}

export const isUsed = (notes: SourceNotes, path: string): boolean => notes.get(`used:${path}`) !== undefined;
