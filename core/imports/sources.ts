import type { Text } from "../language.ts";
import { bloggerReader } from "./blogger/reader.ts";
import { disqusReader, disqusWxrReader } from "./comments/disqus.ts";
import { twikooReader, walineReader } from "./comments/widgets.ts";
import { feedReader } from "./feed/reader.ts";
import { ghostReader } from "./ghost/reader.ts";
import { markdownReader } from "./markdown/reader.ts";
import { mediumReader } from "./medium/reader.ts";
import type { Reader } from "./reader.ts";
import type { AccountRecord } from "./records.ts";
import { satchelReader } from "./satchel/reader.ts";
import { substackReader } from "./substack/reader.ts";
import { wordpressReader } from "./wordpress/reader.ts";

export interface SourceType {
  name: Text;
  reader: Reader<unknown, AccountRecord>;
  /** One file of comments, which may come alone or lie in the upload of the blog that they were on. */
  isComments?: true;
}

const exportOf = (name: string): Text => ({ en: `${name} export`, zh: `${name} 导出文件` });
const commentsOf = (name: string): Text => ({ en: `${name} comments`, zh: `${name} 评论` });

/** In the order they are tried. Markdown is the last for posts, because the others may hold some too. */
export const sources = {
  satchel: { name: { en: "Satchel archive", zh: "Satchel 归档" }, reader: satchelReader },
  wordpress: { name: exportOf("WordPress"), reader: wordpressReader },
  ghost: { name: exportOf("Ghost"), reader: ghostReader },
  blogger: { name: exportOf("Blogger"), reader: bloggerReader },
  substack: { name: exportOf("Substack"), reader: substackReader },
  medium: { name: exportOf("Medium"), reader: mediumReader },
  feed: { name: { en: "RSS or Atom feed", zh: "RSS 或 Atom 订阅源" }, reader: feedReader },
  markdown: { name: { en: "Markdown files", zh: "Markdown 文件" }, reader: markdownReader },
  disqus: { name: commentsOf("Disqus"), reader: disqusReader, isComments: true },
  disqusWxr: { name: commentsOf("Disqus"), reader: disqusWxrReader, isComments: true },
  twikoo: { name: commentsOf("Twikoo"), reader: twikooReader, isComments: true },
  waline: { name: commentsOf("Waline"), reader: walineReader, isComments: true },
} satisfies Record<string, SourceType>;

export type SourceKind = keyof typeof sources;
