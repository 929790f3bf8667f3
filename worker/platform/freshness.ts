// What this isolate knows of its own writes, so that it serves no cached page or replica from before them.

let writtenAt = 0;
let bookmark: string | undefined;

export function noteWrite(newBookmark?: string | null): void {
  writtenAt = Date.now();
  // Bookmarks sort in the order of the writes they follow.
  if (newBookmark && newBookmark > (bookmark ?? "")) bookmark = newBookmark;
}

/** When this isolate last wrote. A page whose reading began at or before then may be out of date. */
export function lastWriteMark(): number {
  return writtenAt;
}

/** Keeps a replica that has not yet seen this isolate's writes from answering. */
export function lastBookmark(): string | undefined {
  return bookmark;
}
