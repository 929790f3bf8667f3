import type { VNode } from "preact";
import type { Text } from "#core/language.ts";
import { renderPiece } from "#core/markdown/render.ts";
import { barMessages } from "#core/messages/top-bar.ts";
import { dayText } from "#core/templates/dates.tsx";
import { type Frame, pageAround } from "#core/templates/frame.tsx";
import { chosenMenu } from "#core/templates/menu.ts";
import { messages as pageMessages } from "#core/templates/messages.ts";
import type { Link, Links, ShownBlog, View } from "#core/templates/view.ts";
import { sections } from "../../pages/sections.ts";
import { type OfflineCopy, uploadWithId } from "./copy.ts";
import { offlineLinks } from "./links.ts";
import { messages } from "./messages.ts";
import { LISTS_STYLESHEET, OWN_STYLESHEET, rootOf, STYLESHEET } from "./names.ts";

// A file has no headers to carry this. It holds even if something got past the sanitiser.
const POLICY =
  "default-src 'none'; img-src 'self' file: data:; media-src 'self' file:; style-src 'self' file:; font-src 'self' file:";

function shownBlog(copy: OfflineCopy, links: Links): ShownBlog {
  const { blog, profile, language } = copy;
  const listLink = (name: string, label: Text): Link => ({
    href: links.list(name) ?? "",
    label: label[language],
  });
  const everything = [
    listLink("posts", barMessages.posts),
    listLink("archive", pageMessages.archive),
    listLink("tags", pageMessages.tags),
    ...sections.map(({ name, title }) => listLink(name, title)),
    listLink("quick-note", messages.quickNote),
  ];
  const menu =
    blog.navigation.length > 0 ? chosenMenu(links, blog.navigation, profile.publicSlug) : everything;
  return {
    name: blog.title || copy.authorName,
    description: blog.description,
    icon: uploadWithId(blog.iconMediaId),
    look: blog.look,
    timeZone: profile.timeZone,
    menu,
    footerHtml: blog.footerMarkdown && renderPiece(blog.footerMarkdown, { breaks: true }).html,
    footerLinks: everything.filter(({ href }) => !menu.some((item) => item.href === href)),
  };
}

/** The pages of one folder have the same links, so they share what is slow to work out. */
const byFolder = new WeakMap<OfflineCopy, Map<string, Pick<View, "links" | "blog">>>();

/** The view from the page at `path` in the archive. */
export function viewAt(copy: OfflineCopy, path: string): View {
  const root = rootOf(path);
  const folders = byFolder.get(copy) ?? new Map();
  byFolder.set(copy, folders);
  if (!folders.has(root)) {
    const links = offlineLinks(copy, root);
    folders.set(root, { links, blog: shownBlog(copy, links) });
  }
  const { language } = copy;
  return { ...folders.get(root), language, t: (text) => text[language], here: root + path };
}

export const hasOwnStyles = ({ blog }: OfflineCopy): boolean => Boolean(blog.accent || blog.customCss);

/** The page at `path`, before and after the slot in `main`. */
export function offlinePage(
  copy: OfflineCopy,
  path: string,
  frame: Pick<Frame, "kind" | "title">,
  main: (view: View, slot: VNode) => VNode,
): [start: string, end: string] {
  const view = viewAt(copy, path);
  const root = rootOf(path);
  const icon = copy.uploadLink(copy.blog.iconMediaId);
  const head = (
    <>
      <meta http-equiv="Content-Security-Policy" content={POLICY} />
      <meta name="robots" content="noindex" />
      <link rel="stylesheet" href={root + STYLESHEET} />
      {(frame.kind === "front" || frame.kind === "list") && (
        <link rel="stylesheet" href={root + LISTS_STYLESHEET} />
      )}
      {hasOwnStyles(copy) && <link rel="stylesheet" href={root + OWN_STYLESHEET} />}
      {icon && <link rel="icon" href={root + icon} />}
    </>
  );
  const footnote = view.t(messages.copyOf(new URL(copy.origin).host, dayText(view, copy.cutoff)));
  return pageAround(view, { ...frame, head, footnote }, (slot) => main(view, slot));
}
