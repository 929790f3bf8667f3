import type { ComponentChildren, VNode } from "preact";
import { lookTraits } from "../blog/looks.ts";
import type { BlogAddress, PostAddress } from "../blog/paths.ts";
import { type Language, languageTags } from "../language.ts";
import { Label, Picture } from "./content.tsx";
import { Day } from "./dates.tsx";
import { messages } from "./messages.ts";
import type { Image, View } from "./view.ts";

/** A post as one line of an archive. */
export interface PostLine extends PostAddress {
  title: ComponentChildren;
  language?: Language;
  publishedAt: string;
  /** Why a stranger could not find it, in an offline copy. */
  label?: string;
}

export interface PostEntry extends PostLine {
  summary: ComponentChildren;
  tags?: string[];
  pinned?: boolean;
  /** Null for a post that has none. Left out where a list shows no pictures, as search results do. */
  picture?: Image | null;
  /** On a page that is not this author's own, each post says whose it is. */
  by?: BlogAddress & { authorName: string; timeZone: string };
}

/** A narrower picture in a post's text is an icon or a badge, and does not stand for the post. */
export const LEAST_ENTRY_PICTURE_WIDTH = 300;

const TAGS_SHOWN = 3;

const langOf = ({ language }: PostLine): string | undefined => language && languageTags[language];

const titleOf = ({ t }: View, { title }: PostLine): ComponentChildren => title || t(messages.untitled);

interface EntryProps {
  view: View;
  post: PostEntry;
  heading: "h2" | "h3";
  /** The first of a list is drawn larger, and is in sight when the page opens. */
  isFirst?: boolean;
}

function EntryPicture({ view, post, isFirst }: Omit<EntryProps, "heading">): VNode {
  const sizes = isFirst ? "(max-width: 48rem) 100vw, 44rem" : "(max-width: 48rem) 100vw, 24rem";
  const picture =
    post.picture && Picture({ view, image: post.picture, kind: "entry-picture", sizes, lazy: !isFirst });
  // A post without a picture gets a plate, in the same colour on every page.
  const plate = [...post.slug].reduce((sum, character) => sum + character.charCodeAt(0), 0) % 6;
  return picture || <div class={`entry-picture plate plate-${plate}`} />;
}

export function Entry({ view, post, heading: Heading, isFirst }: EntryProps): VNode {
  const { links, t } = view;
  const traits = lookTraits[view.blog.look];
  const tags = traits.tagsInLists && post.kind === "post" ? post.tags?.slice(0, TAGS_SHOWN) : undefined;
  return (
    <li class="entry">
      {traits.leadsWithPictures && post.picture !== undefined && (
        <EntryPicture view={view} post={post} isFirst={isFirst} />
      )}
      <Heading class="entry-title" lang={langOf(post)}>
        <a href={links.post(post, post.by)}>{titleOf(view, post)}</a>
      </Heading>
      <p class="facts">
        <Day view={view} at={post.publishedAt} timeZone={post.by?.timeZone} />
        {post.by && <a href={links.blog(post.by)}>{post.by.authorName}</a>}
        {post.pinned && <span class="pinned">{t(messages.pinned)}</span>}
        {post.label && <Label>{post.label}</Label>}
        {tags?.map((tag) => (
          <a class="tag" href={links.tag(tag)}>
            {tag}
          </a>
        ))}
      </p>
      {post.summary && (
        <p class="gist" lang={langOf(post)}>
          {post.summary}
        </p>
      )}
    </li>
  );
}

export const Entries = ({ children }: { children: ComponentChildren }): VNode => (
  <ol class="entries">{children}</ol>
);

interface PostListProps {
  view: View;
  posts: PostEntry[];
  heading?: "h2" | "h3";
}

export function PostList({ view, posts, heading = "h2" }: PostListProps): VNode {
  if (posts.length === 0) return <p class="aside">{view.t(messages.noPosts)}</p>;
  return (
    <Entries>
      {posts.map((post, place) => (
        <Entry view={view} post={post} heading={heading} isFirst={place === 0} />
      ))}
    </Entries>
  );
}

export function Line({ view, post, withYear }: { view: View; post: PostLine; withYear: boolean }): VNode {
  return (
    <li>
      <a href={view.links.post(post)} lang={langOf(post)}>
        {titleOf(view, post)}
      </a>
      {post.label && <Label>{post.label}</Label>}
      <Day view={view} at={post.publishedAt} withYear={withYear} />
    </li>
  );
}

export const Lines = ({ children }: { children: ComponentChildren }): VNode => (
  <ol class="lines">{children}</ol>
);
