import { type ZipFile, zipChunks } from "../zip/write.ts";

export interface FolderFile extends Pick<ZipFile, "name" | "modifiedAt"> {
  open(): ReadableStream<Uint8Array> | AsyncIterable<Uint8Array>;
}

const TEXT = /\.(?:md|markdown|txt|html?|xml|json|ya?ml|toml|css|js|svg)$/i;

/** A ZIP of the files, each opened only when its turn comes. */
export function packFolder(
  files: FolderFile[],
  onPacked: (files: number) => void,
): AsyncGenerator<Uint8Array> {
  function* entries(): Generator<ZipFile> {
    // The order in which an import reads them, so that it reads the ZIP straight through.
    for (const [place, file] of files.toSorted((a, b) => (a.name < b.name ? -1 : 1)).entries()) {
      yield {
        name: file.name,
        modifiedAt: file.modifiedAt,
        content: file.open(),
        deflate: TEXT.test(file.name),
      };
      onPacked(place + 1);
    }
  }
  return zipChunks(entries());
}
