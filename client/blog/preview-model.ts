import { type ReadonlySignal, type Signal, signal } from "@preact/signals";
import type { BlogPreview } from "#core/api/blog.ts";
import type { BlogSettings } from "#core/blog/settings.ts";
import { type Api, hasStatus } from "../shell/api.ts";

export interface PreviewModel {
  /** The page that was asked for last. */
  path: Signal<string>;
  shown: ReadonlySignal<(BlogPreview & { path: string }) | undefined>;
  error: ReadonlySignal<unknown>;
  /** Never rejects. Of draws that overlap, only the latest counts. */
  draw(changes: Partial<BlogSettings>): Promise<void>;
}

export function createPreview(api: Api): PreviewModel {
  const path = signal("/");
  const shown = signal<BlogPreview & { path: string }>();
  const error = signal<unknown>();
  let latest = 0;

  async function draw(changes: Partial<BlogSettings>): Promise<void> {
    const turn = ++latest;
    const asked = path.peek();
    try {
      const page = await api.post("/api/me/blog/preview", { changes, path: asked });
      if (turn !== latest) return;
      shown.value = { ...page, path: asked };
      error.value = undefined;
    } catch (failure) {
      if (turn !== latest) return;
      // A link to something that is no page of the blog, such as its feed, leaves the preview where it was.
      const before = shown.peek()?.path;
      if (hasStatus(failure, 404) && asked !== "/") path.value = before && before !== asked ? before : "/";
      else error.value = failure;
    }
  }

  return { path, shown, error, draw };
}
