import type { ComponentChildren, VNode } from "preact";
import { renderToString } from "preact-render-to-string";
import { languageTags } from "../language.ts";
import { languageOfWords } from "../markdown/text.ts";
import { barMessages } from "../messages/top-bar.ts";
import { Picture, Prose } from "./content.tsx";
import type { View } from "./view.ts";

export interface Frame {
  /** Becomes the class `page-KIND`, for looks and custom CSS. */
  kind: "front" | "list" | "post" | "page" | "notice";
  /** Without the blog's name, which follows it. The front page has none. */
  title?: string;
  /** Stylesheets and whatever else the `head` holds. */
  head: ComponentChildren;
  /** What belongs to a signed-in visitor. It stands outside `#blog`, where custom CSS cannot reach. */
  visitorBar?: ComponentChildren;
  /** Stands between the content and the footer. */
  beforeFooter?: ComponentChildren;
  /** A last line under the footer's links. */
  footnote?: string;
}

const ICON_WIDTH = 32;

function Masthead({ view }: { view: View }): VNode {
  const { blog, links, t, here } = view;
  // A Chinese name among English buttons still needs Chinese glyphs and punctuation.
  const language = languageOfWords(`${blog.name} ${blog.description}`);
  return (
    <header class="masthead column">
      <div class="identity" lang={language === view.language ? undefined : languageTags[language]}>
        {" "}
        <a class="blog-name" href={links.home}>
          {blog.icon && <Picture view={view} image={blog.icon} kind="blog-icon" shownWidth={ICON_WIDTH} />}
          {blog.name}
        </a>
        {blog.description && <p class="tagline">{blog.description}</p>}
      </div>{" "}
      <nav class="menu" aria-label={t(barMessages.navigation)}>
        {blog.menu.map(({ href, label }) => (
          <a href={href} aria-current={href.split("?")[0] === here ? "page" : undefined}>
            {label}
          </a>
        ))}
      </nav>
    </header>
  );
}

function Colophon({ view, footnote }: { view: View; footnote?: string }): VNode {
  const { footerHtml, footerLinks } = view.blog;
  return (
    <footer class="colophon column">
      {footerHtml && <Prose view={view} html={footerHtml} />}
      <p class="footer-links">
        {footerLinks.map(({ label, ...attributes }) => (
          <a {...attributes}>{label}</a>
        ))}
      </p>
      {footnote && <p>{footnote}</p>}
    </footer>
  );
}

export function Page({
  view,
  frame,
  children,
}: {
  view: View;
  frame: Frame;
  children: ComponentChildren;
}): VNode {
  const { name, look } = view.blog;
  return (
    <html lang={languageTags[view.language]}>
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{frame.title ? `${frame.title} · ${name}` : name}</title>
        {frame.head}
      </head>
      <body>
        <a class="skip" href="#main">
          {view.t(barMessages.skipToContent)}
        </a>
        {frame.visitorBar}
        <div class="frame">
          <div id="blog" class={`blog look-${look} page-${frame.kind}`}>
            <Masthead view={view} />
            <main id="main" class="column">
              {children}
            </main>
            {frame.beforeFooter}
            <Colophon view={view} footnote={frame.footnote} />
          </div>
        </div>
      </body>
    </html>
  );
}

const DOCTYPE = "<!doctype html>";

/** The HTML before and after `slot`, for content that is too long to hold and is written in pieces. */
export function around(draw: (slot: VNode) => VNode): [start: string, end: string] {
  // Neither escaped text nor sanitised HTML can hold this element.
  const [start = "", end = ""] = renderToString(draw(<slot />)).split("<slot></slot>");
  return [start, end];
}

export function pageAround(
  view: View,
  frame: Frame,
  main: (slot: VNode) => VNode,
): [start: string, end: string] {
  const [start, end] = around((slot) => Page({ view, frame, children: main(slot) }));
  return [DOCTYPE + start, end];
}
