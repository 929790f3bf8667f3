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
  avatar: Upload | null;
  bioHtml: string;
  links: ProfileLink[];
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
  profile: ShownProfile;
  posts: PostEntry[];
  postTotal: number;
  sections: { section: SectionTemplate<unknown>; items: unknown[]; total: number }[];
}

export function Profile({ view, profile, posts, postTotal, sections }: ProfileProps): VNode {
  const { t, links } = view;
  return (
    <>
      <Introduction view={view} profile={profile} />
      <section>
        <SectionHead title={t(messages.newestPosts)} heading="h2">
          {postTotal > 0 && <a href={links.list("posts")}>{t(messages.allPosts(postTotal))}</a>}
        </SectionHead>
        <PostList view={view} posts={posts} heading="h3" />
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
