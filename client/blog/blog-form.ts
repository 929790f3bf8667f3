import { computed, type ReadonlySignal, signal } from "@preact/signals";
import type { Blog } from "#core/api/blog.ts";
import type { BlogSettings, MenuItem } from "#core/blog/settings.ts";
import type { Api } from "../shell/api.ts";
import { differences } from "../ui/differences.ts";

export interface BlogForm {
  /** What the site last said. */
  saved: ReadonlySignal<Blog>;
  fields: ReadonlySignal<Blog>;
  unsaved: ReadonlySignal<boolean>;
  /** The unsaved settings that a page can be drawn with. A menu item that is half typed is left out. */
  previewed: ReadonlySignal<Partial<BlogSettings>>;
  change(changes: Partial<Blog>): void;
  discard(): void;
  save(): Promise<void>;
}

/** People type `example.com`, `me@example.com` and `about`. */
export function completeAddress(typed: string): string {
  const url = typed.trim();
  if (url === "" || /^(\/|[a-z]+:(?!\d))/i.test(url)) return url;
  if (/^[^/]+@[^/]+$/.test(url)) return `mailto:${url}`;
  return /^[^/]+\.[^/]/.test(url) ? `https://${url}` : `/${url}`;
}

const isWhole = ({ label, url }: MenuItem): boolean =>
  label.trim() !== "" &&
  (/^\/(?![/\\])|^mailto:[^\s@]+@[^\s@]+$/.test(url) || (/^https?:\/\/\S+$/i.test(url) && URL.canParse(url)));

function withMenu(changes: Partial<Blog>, keep: (item: MenuItem) => boolean): Partial<Blog> {
  const navigation = changes.navigation?.map(({ label, url }) => ({ label, url: completeAddress(url) }));
  return navigation ? { ...changes, navigation: navigation.filter(keep) } : changes;
}

/** Only what was changed is sent, so a save does not undo what another tab or an import has set. */
export function createBlogForm(api: Api, blog: Blog): BlogForm {
  const saved = signal(blog);
  const fields = signal(blog);
  const changes = computed(() => differences(saved.value, fields.value));

  async function save(): Promise<void> {
    const sent = fields.value;
    const reply = await api.patch(
      "/api/me/blog",
      withMenu(changes.value, ({ label, url }) => Boolean(label || url)),
    );
    saved.value = reply.blog;
    fields.value = { ...reply.blog, ...differences(sent, fields.value) };
  }

  return {
    saved,
    fields,
    unsaved: computed(() => Object.keys(changes.value).length > 0),
    previewed: computed(() => withMenu(changes.value, isWhole)),
    change(more) {
      fields.value = { ...fields.value, ...more };
    },
    discard() {
      fields.value = saved.value;
    },
    save,
  };
}
