import { computed, type ReadonlySignal, type Signal, signal } from "@preact/signals";
import type { Media } from "#core/api/media.ts";
import { SatchelError } from "#core/errors.ts";
import { limits } from "#core/limits.ts";
import { playerFor } from "#core/markdown/embeds.ts";
import { formatBytes } from "#core/units.ts";
import type { Api } from "../shell/api.ts";
import { messages } from "./messages.ts";

export interface Upload {
  file: File;
  sentBytes: Signal<number>;
  error: Signal<unknown>;
  retry(): void;
  /** Cancels it, or forgets its failure. */
  dismiss(): void;
}

export interface Uploads {
  /** Those that are waiting, under way or failed. */
  list: ReadonlySignal<Upload[]>;
  /** Some have neither arrived nor failed. */
  busy: ReadonlySignal<boolean>;
  add(file: File, onUploaded: (media: Media) => unknown): void;
  dismissAll(): void;
}

/** Sends files one at a time, so that they arrive in the order they were given. */
export function createUploads(api: Api): Uploads {
  const list = signal<Upload[]>([]);
  const busy = computed(() => list.value.some((upload) => !upload.error.value));
  let queue = Promise.resolve();

  function add(file: File, onUploaded: (media: Media) => unknown): void {
    const stop = new AbortController();
    const upload: Upload = { file, sentBytes: signal(0), error: signal(), retry: enqueue, dismiss };

    function dismiss(): void {
      stop.abort();
      list.value = list.value.filter((other) => other !== upload);
    }

    function enqueue(): void {
      upload.error.value = undefined;
      upload.sentBytes.value = 0;
      queue = queue.then(send).then(dismiss, (error: unknown) => {
        upload.error.value = error;
      });
    }

    async function send(): Promise<void> {
      if (file.size > limits.mediaBytes) {
        throw new SatchelError(413, "TOO_LARGE", messages.fileTooLarge(formatBytes(limits.mediaBytes)));
      }
      const onProgress = (sent: number): void => {
        upload.sentBytes.value = sent;
      };
      const { media } = await api.upload("/api/me/media", file, {
        query: { filename: file.name },
        onProgress,
        signal: stop.signal,
      });
      await onUploaded(media);
    }

    list.value = [...list.value, upload];
    enqueue();
  }

  function dismissAll(): void {
    for (const upload of list.value) upload.dismiss();
  }

  return { list, busy, add, dismissAll };
}

/** An image, a video or a sound is embedded, and any other file is linked. */
export function markdownFor({ filename, contentType, url }: Media): string {
  const isImage = /^image\/(png|jpeg|gif|webp|avif|bmp|svg\+xml)$/.test(contentType);
  const isEmbedded = isImage || playerFor(url) !== undefined;
  const name = isEmbedded ? filename.replace(/\.[^.]+$/, "") : filename;
  return `${isEmbedded ? "!" : ""}[${name.replace(/[\\[\]`*_<>&$~]/g, "\\$&")}](${url})`;
}
