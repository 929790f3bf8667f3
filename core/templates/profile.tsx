import type { VNode } from "preact";
import type { ProfileLink } from "../api/profiles.ts";
import { Picture, Prose, TypedLink } from "./content.tsx";
import { SectionHead } from "./lists.tsx";
import { messages } from "./messages.ts";
import { type PostEntry, PostList } from "./post-list.tsx";
import { SectionItems, type SectionTemplate } from "./section.tsx";
import type { Upload, View } from "./view.ts";

const AVATAR_WIDTH = 72;

export interface ShownProfile {
  authorName: string;
  authorSlug: string;
  avatar: Upload | null;
  bioHtml: string;
  links: ProfileLink[];
}

/** A bare username says nothing under a blog's own title, so the front page goes without it. */
export function isWorthIntroducing({ blog }: View, profile: ShownProfile): boolean {
  const { authorName, authorSlug, avatar, bioHtml, links } = profile;
  return authorName === blog.name || authorName !== authorSlug || Boolean(avatar || bioHtml || links.length);
}

export function Introduction({ view, profile }: { view: View; profile: ShownProfile }): VNode {
  const { authorName, avatar, bioHtml, links } = profile;
  return (
    <div class="introduction">
      {avatar && <Picture view={view} image={avatar} kind="avatar" shownWidth={AVATAR_WIDTH} />}
      <h1>{authorName}</h1>
      {bioHtml && <Prose view={view} html={bioHtml} />}
      {links.length > 0 && (
        <p class="links">
          {links.map(({ label, url }) => (
            <TypedLink url={url} rel="me">
              {label.trim() || url.replace(/^(https?:\/\/(www\.)?|mailto:)|\/$/g, "")}
            </TypedLink>
          ))}
        </p>
      )}
    </div>
  );
}

interface ProfileProps {
  view: View;
  /** Without one, the posts lead the page. */
  profile?: ShownProfile;
  posts: PostEntry[];
  postTotal: number;
  sections: { section: SectionTemplate<unknown>; items: unknown[]; total: number }[];
}

export function Profile({ view, profile, posts, postTotal, sections }: ProfileProps): VNode {
  const { t, links } = view;
  return (
    <>
      {profile && <Introduction view={view} profile={profile} />}
      <section>
        <SectionHead title={t(messages.newestPosts)} heading={profile ? "h2" : "h1"}>
          {postTotal > 0 && <a href={links.list("posts")}>{t(messages.allPosts(postTotal))}</a>}
        </SectionHead>
        <PostList view={view} posts={posts} heading={profile ? "h3" : "h2"} />
      </section>
      {sections
        .filter(({ items }) => items.length > 0)
        .map(({ section, items, total }) => (
          <section>
            <SectionHead title={t(section.title)} heading="h2">
              <a href={links.list(section.name)}>{t(section.all(total))}</a>
            </SectionHead>
            <SectionItems view={view} section={section} items={items} inGroup={false} />
          </section>
        ))}
    </>
  );
}
