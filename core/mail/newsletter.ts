import type { Language } from "../language.ts";
import { limits } from "../limits.ts";
import { element } from "../markdown/tree.ts";
import { aside, footer, letter, link } from "./letter.ts";
import { messages } from "./messages.ts";
import type { Letter } from "./mime.ts";
import { postBody } from "./post-body.ts";
import { elementStyles, styles } from "./styles.ts";

export interface MailedPost {
  title: string;
  /** As stored for its page. */
  html: string;
  /** Absolute, as is `coverUrl`. */
  url: string;
  coverUrl: string | null;
  language: Language;
  /** The blog's title, or its author's name. */
  blog: string;
}

/** Stands for each reader's own link, which comes after anything an author wrote. */
const OWN_LINK = "https://unsubscribe.invalid/";

function withOwnLink(text: string): (url: string) => string {
  const at = text.lastIndexOf(OWN_LINK);
  return (url) => text.slice(0, at) + url + text.slice(at + OWN_LINK.length);
}

/** Lays the post out once. The function it gives makes each reader's copy from their unsubscribe link. */
export function newsletterOf(post: MailedPost): (unsubscribeUrl: string) => Letter {
  const { blog, coverUrl, language, url } = post;
  const subject = post.title.trim() || messages.untitled(blog)[language];
  const cover = coverUrl && { src: coverUrl, alt: "", width: "600", style: elementStyles.img ?? "" };
  const head = [
    aside(blog, " · ", link(messages.readOnline[language], url, styles.quietLink)),
    element("h1", { style: styles.title }, [subject]),
    ...(cover ? [element("p", {}, [element("img", cover)])] : []),
  ];
  const foot = footer(messages.whySubscriber(blog)[language], messages.unsubscribe[language], OWN_LINK);
  const frameBytes = new TextEncoder().encode(letter(subject, language, [...head, foot]).html).length;
  const body = postBody(post.html, url, language, limits.newsletterHtmlBytes - frameBytes);
  const shared = letter(subject, language, [...head, ...body, foot]);
  const [html, text] = [withOwnLink(shared.html), withOwnLink(shared.text)];
  return (unsubscribeUrl) => ({ subject, html: html(unsubscribeUrl), text: text(unsubscribeUrl) });
}
