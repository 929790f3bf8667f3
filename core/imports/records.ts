import type { SetName } from "../archive/record-sets.ts";
import type { Text } from "../language.ts";

/** What every reader translates its source into. Instants are ISO 8601 in UTC. */
export type SourceRecord =
  SourcePost | SourceUpload | SourceNotice | SourceBlog | SourceAddress | SourceAddressedComment;

export interface SourcePost {
  type: "post";
  /** Tells this post from the others in its source, and is the same when the source is sent again. */
  key: string;
  /** How the report names it: its path or its title. */
  item: string;
  kind: "post" | "page";
  /** A `published` post with a future date is scheduled. */
  status: "draft" | "published" | "unlisted" | "private";
  title: string;
  /** Decoded. It may be empty or repeat: the writer makes it unique. */
  slug: string;
  excerpt: string;
  /** Holds `linkToken(n)` wherever the address of `links[n]` goes. */
  bodyMarkdown: string;
  links: SourceLink[];
  /** A `remote` one stays at its address until it is copied in. */
  cover: SourceLink | null;
  tags: string[];
  publishedAt: string | null;
  updatedAt: string | null;
  /** Decoded paths, starting with `/`, at which the old site served it. */
  oldPaths: string[];
  commentsOpen: boolean;
  comments: SourceComment[];
  /** Give each a cause, with `because`. */
  warnings: Text[];
  pinned?: boolean;
  /** What the old feed called it, so that feed readers do not show it as new. */
  feedId?: string;
  archived?: ArchivedPost;
  /** For the last check, which compares the rendered page with it. It is not stored. */
  original?: OriginalText;
}

/** A post's body as its source has it. */
export interface OriginalText {
  format: "html" | "markdown";
  body: string;
  /** Parts that the reader left out on purpose, and reported if they matter. */
  omitted?: string[];
  /** Parts that the old site showed as written, though they look like markup. */
  literal?: string[];
}

/** What only a Satchel archive knows of a post. */
export interface ArchivedPost {
  /** On the site that it was exported from. */
  id: number;
  /** False when the user left it out. It then has no text, and is only looked for in the account. */
  isChosen: boolean;
  permanentId: string | null;
  remoteCover: string | null;
  slugFollowsTitle: boolean;
  createdAt: string;
  deletedAt: string | null;
  version: number;
  /** The revision that holds its text. */
  revisionKey: string;
}

/** An address that only the writer can know. `fallback` is written instead when it cannot be made. */
export type SourceLink =
  /** `bare` is an address that stands by itself, and so has to name the site. */
  | { to: "file"; path: string; fallback: string; bare?: true }
  | { to: "post"; key: string; fragment: string; fallback: string; blog?: BlogAddress }
  /** An image or attachment on another host, copied in only when the user asks. */
  | { to: "remote"; url: string; fallback: string };

/** The start of an address in the blog that an archive came from: `/@AUTHOR`, and `/posts/SLUG` if it follows. */
export interface BlogAddress {
  /** Decoded, in lower case. Empty in a short address. */
  author: string;
  /** What follows the author in the long form, as it was written. */
  postPart: string;
  slug: string;
  isAbsolute: boolean;
  bare: boolean;
}

export const linkToken = (index: number): string => `satchel-link:${index}:`;

export const linkTokens = /satchel-link:(\d{1,9}):/g;

/** Markdown that holds `linkToken(n)` wherever the address of `links[n]` goes. */
export interface LinkedText {
  bodyMarkdown: string;
  links: SourceLink[];
}

export interface SourceComment {
  /** Unique within its post. */
  key: string;
  parentKey: string | null;
  status: "approved" | "pending";
  authorName: string;
  authorEmail: string | null;
  authorIp: string | null;
  authorUrl: string | null;
  /** Markdown. */
  body: string;
  createdAt: string | null;
}

/** From a comment service, which knows a post only by where it was. */
export interface SourceAddressedComment extends SourceComment {
  type: "addressedComment";
  /** A decoded path on the old site, with its query if that names the post. */
  path: string;
  /** The blog's own author wrote it. */
  byOwner: boolean;
}

/** A file that belongs in the media library whether or not a post uses it. */
export interface SourceUpload {
  type: "upload";
  link: SourceLink;
  archived?: {
    id: number;
    filename: string;
    createdAt: string | null;
    /** The archive lacks the bytes, which had this digest. The account may still have them. */
    lost?: string;
  };
}

export interface SourceNotice {
  type: "skipped" | "warning";
  item: string;
  /** Give it a cause, with `because`. */
  text: Text;
}

/** What a source says of the blog as a whole. Where several say, the first to give a field wins. */
export interface SourceBlog {
  type: "blog";
  title?: string;
  description?: string;
  /** A BCP 47 tag. */
  language?: string;
  /** An IANA name. */
  timeZone?: string;
  menu?: SourceMenuItem[];
}

export interface SourceMenuItem {
  label: string;
  /** A whole address on another site, or a decoded path on the old one: `/` or one of its old addresses. */
  url: string;
}

/** An address of the old site that was not a post's. */
export interface SourceAddress {
  type: "address";
  /** Decoded, from the root of the old host, with its query if that is what told it apart: `/blog/?cat=3`. */
  path: string;
  target: AddressTarget;
}

export type AddressTarget =
  | { to: "home" }
  | { to: "feed" }
  /** The list of every post. */
  | { to: "archive" }
  /** The list of every tag. */
  | { to: "tags" }
  /** A category is a tag here. */
  | { to: "tag"; tag: string }
  /** `2023-04`, or `2023` for the whole year. */
  | { to: "month"; month: string }
  /** It leads there only if the file is stored. */
  | { to: "upload"; link: SourceLink };

/** A Satchel archive holds more of an account than any other source. */
export type AccountRecord =
  SourceRecord | SourceRevision | SourcePostComment | SourceRedirect | ArchivedRecord;

export interface SourceRevision extends LinkedText {
  type: "revision";
  key: string;
  postKey: string;
  version: number;
  title: string;
  excerpt: string;
  createdAt: string;
}

export interface SourcePostComment extends SourceComment {
  type: "comment";
  postKey: string;
  /** The blog's own author wrote it. */
  byOwner: boolean;
  /** For the tokens in its body. */
  links: SourceLink[];
}

export interface SourceRedirect {
  type: "redirect";
  postKey: string;
  /** A decoded path from `/`, or a bare slug that the post had before. */
  path: string;
}

/** A record that no other source makes, as the archive has it. */
export interface ArchivedRecord {
  type: "archived";
  set: SetName;
  record: object;
}
