import { decodeHTMLStrict } from "entities/decode";
import { renderPiece } from "../../markdown/render.ts";
import { withoutBlankLines } from "./front-matter/split.ts";
import type { Document } from "./project/document.ts";
import { ownName, PAGE_NAME } from "./project/paths.ts";
import type { Project } from "./project/project.ts";

const HEADING =
  /^ {0,3}#{1,6}[ \t]+(.{1,1000})(?:\n|$)|^([^\s#>*<|!-].{0,1000})\n(?:={3,}|-{3,})[ \t]*(?:\n|$)/;

const titleOfName = (name: string): string =>
  PAGE_NAME.test(name) || /^(?:archives?|tags|categories)$/.test(name)
    ? name.charAt(0).toUpperCase() + name.slice(1)
    : name;

/** Templates put a title into the page as HTML, and exporters from WordPress left its signs as references. */
export const withoutHtml = (text: string): string =>
  text
    .replace(/<(code|em|strong|[bi]|span|small|del|ins|u|a)(?: [^<>]{0,500})?>([^<]{1,1000})<\/\1>/g, "$2")
    .replace(/(?: ?<br ?\/>)+ ?/g, " ")
    .replace(/&(?:#\d{2,6}|#x[\da-f]{2,5}|[a-z]{2,8});/gi, (found) => decodeHTMLStrict(found));

/** An excerpt is plain text here, where themes often rendered it. */
export const withoutMarks = (text: string): string =>
  text
    .replace(/(?<!!)\[([^[\]\n]{1,200})\]\((?:https?:)?\/[^\s()]{0,1000}\)/g, "$1")
    .replace(/(?<![*\w`])(\*\*|`)(?=\S)([^*`\n]{1,200})(?<=\S)\1(?![*\w`])/g, "$2");

/** The title from the front matter, else a leading heading, else the file's name; and the body without it. */
export function titleAndBody(
  { fields, body, name, path, unclear, isOwn }: Document,
  site: Project,
): {
  title: string;
  body: string;
} {
  const stated = fields.first(["title", "标题"]);
  if (stated) {
    // Where the theme shows no title, authors repeat it as a heading.
    const [line = "", repeated] = (!isOwn && /^# +(.{1,1000})(?:\n|$)/.exec(body)) || [];
    const rest = repeated?.trim() === stated ? withoutBlankLines(body.slice(line.length)) : "";
    return { title: stated.replace(/\s*\n\s*/g, " "), body: rest || body };
  }
  // Chirpy names a tab after its file, and these generators take no lower heading for a title.
  const takesHeading =
    !path.includes("_tabs/") &&
    !(site.config && /^(?:docusaurus|hexo|hugo)$/.test(site.kind) && /^ {0,3}##/.test(body));
  const heading = unclear === undefined && !isOwn && takesHeading ? HEADING.exec(body) : null;
  const written = heading?.[1] ?? heading?.[2] ?? "";
  const title = written.includes("![")
    ? ""
    : renderPiece(
        `# ${written.replace(/\[\[(?:[^[\]|]*\|)?([^[\]]*)\]\]/g, "$1").replace(/ \{#[^{}]*\}$/, "")}`,
      ).text.trim();
  if (!heading || !title)
    return { title: fields.first(["sidebarlabel", "linktitle"]) ?? titleOfName(ownName(name)), body };
  // A title cannot hold a link, so a heading with one stays in the text as well.
  return {
    title,
    body: /\]\(|\]\]|<a /.test(written) ? body : withoutBlankLines(body.slice(heading[0].length)),
  };
}
