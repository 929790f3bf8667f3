import { escapeHtml } from "../../html/build.ts";

const ID = "tag:blogger.com,1999:blog-7";

const picture = (size: string) => `https://blogger.googleusercontent.com/img/b/x/${size}/my+cup.jpg`;

const body =
  escapeHtml(`Café 绿茶<br /><a name='more'></a>See <a href="https://tea.blogspot.de/p/about.html">about</a>.
<table class="tr-caption-container"><tbody><tr><td><a href="${picture("s1600")}"><img src="${picture("s320")}" /></a></td></tr>
<tr><td class="tr-caption">A cup</td></tr></tbody></table>`);

const entry = (id: string, title: string, content: string, more: string) => `<entry><id>${ID}.${id}</id>
<published>2019-05-06T07:08:09.000+02:00</published><title type='text'>${title}</title>
<content type='html'>${content}</content><author><name>Al</name><email>noreply@blogger.com</email></author>${more}</entry>\n`;

const kind = (name: string) =>
  `<category scheme='http://schemas.google.com/g/2005#kind' term='http://schemas.google.com/blogger/2008/kind#${name}'/>`;
const at = (path: string) =>
  `<link rel='replies' href='https://x.example/'/><link rel='alternate' href='https://tea.blogspot.com${path}'/>`;
const reply = (post: number) => `${kind("comment")}<thr:in-reply-to ref='${ID}.post-${post}'/>`;
const label = "<category scheme='http://www.blogger.com/atom/ns#' term='Green tea'/>";

/** The same blog as `takeoutFeed`, as Blogger exported it before Takeout. */
export const olderBackup = (
  access = "PUBLIC",
) => `<?xml version='1.0' encoding='UTF-8'?><?xml-stylesheet href="a.css"?>
<feed xmlns='http://www.w3.org/2005/Atom'><title type='text'>Tea house</title><link rel='alternate' href='https://tea.blogspot.com/'/>
${entry("layout", "Template", "&lt;html&gt;", kind("template"))}
${entry("settings.BLOG_TIME_ZONE", "Zone", "Europe/Berlin", kind("settings"))}
${entry("settings.BLOG_READ_ACCESS_MODE", "Access", access, kind("settings"))}
${entry("post-1", "Tea &amp; cake", body, kind("post") + label + at("/2019/05/tea.html"))}
${entry("post-2", "Soon", "Not yet", `${kind("post")}<app:control><app:draft>yes</app:draft></app:control>`)}
${entry("page-3", "About", "Me", kind("page") + at("/p/about.html"))}
${entry("post-12", "", "Thanks", `${reply(1)}<link rel='related' href='https://www.blogger.com/feeds/7/1/comments/default/11'/>`)}
${entry("post-11", "", "&lt;b&gt;Nice&lt;/b&gt;", reply(1))}
${entry("post-13", "", "Removed", `${reply(1)}<gd:extendedProperty name='blogger.contentRemoved' value='true'/>`)}
${entry("post-14", "", "Elsewhere", reply(99))}</feed>`;

const facts = (type: string, status: string, more = "") =>
  `<blogger:type>${type}</blogger:type><blogger:status>${status}</blogger:status>${more}<blogger:trashed/>`;
const file = (path: string) => `<blogger:filename>${path}</blogger:filename>`;
const on = (post: number, parent = "") =>
  `<blogger:parent>${ID}.post-${post}</blogger:parent><blogger:inReplyTo>${parent}</blogger:inReplyTo>`;

export const takeoutFeed = `<?xml version='1.0' encoding='utf-8'?>
<feed xmlns='http://www.w3.org/2005/Atom' xmlns:blogger='http://schemas.google.com/blogger/2018'><title>Tea house</title>
${entry("post-12", "", "Thanks", facts("COMMENT", "LIVE", on(1, `${ID}.post-11`)))}
${entry("post-1", "Tea &amp; cake", body, facts("POST", "LIVE", label + file("/2019/05/tea.html")))}
${entry("post-2", "Soon", "Not yet", facts("POST", "DRAFT"))}
${entry("page-3", "About", "Me", facts("PAGE", "LIVE", file("/p/about.html")))}
${entry("post-11", "", "&lt;b&gt;Nice&lt;/b&gt;", facts("COMMENT", "LIVE", on(1)))}
${entry("post-13", "", "Pills", facts("COMMENT", "SPAM_COMMENT", on(1)))}
${entry("post-14", "", "Elsewhere", facts("COMMENT", "LIVE", on(99)))}</feed>`;
