import type { PostRecord } from "#core/archive/records.ts";
import { statusAt } from "#core/post-status.ts";
import { yearOf } from "#core/templates/dates.tsx";
import { messages as pageMessages } from "#core/templates/messages.ts";
import { Entries, Entry, LEAST_ENTRY_PICTURE_WIDTH, Line, Lines } from "#core/templates/post-list.tsx";
import type { Build } from "../writer/section.ts";
import type { Body } from "./bodies.ts";
import { copyIn, type OfflineCopy, uploadWithId } from "./copy.ts";
import { addLine, newestFirst } from "./lists.tsx";
import { messages } from "./messages.ts";
import { FRONT_PAGE, listPagePath, tagAnchor } from "./names.ts";
import { viewAt } from "./view.tsx";

export const dateOf = (post: PostRecord): string => post.publishedAt ?? post.createdAt ?? post.updatedAt;

/** Why a stranger could not find the post on the live site, if they could not. */
export function labelOf({ cutoff, language }: OfflineCopy, post: PostRecord): string | undefined {
  const state = statusAt(post, Date.parse(cutoff));
  return state === "published" ? undefined : messages[state][language];
}

function firstPictureId(copy: OfflineCopy, html: string): number | undefined {
  for (const [tag] of html.matchAll(/<img [^>]*>/g)) {
    const isWide = Number(/ width="(\d+)"/.exec(tag)?.[1]) >= LEAST_ENTRY_PICTURE_WIDTH;
    const id = isWide ? copy.uploadIdAt(/ src="([^"]*)"/.exec(tag)?.[1] ?? "") : undefined;
    if (id !== undefined) return id;
  }
  return undefined;
}

/** Puts a post on the front page, in the list by year and under each of its tags. */
export function listPost(build: Build, record: PostRecord, body: Body): void {
  const copy = copyIn(build);
  const post = {
    ...record,
    title: record.title.trim(),
    language: body.language,
    publishedAt: dateOf(record),
    label: labelOf(copy, record),
    summary: record.excerpt || body.summary,
    picture: uploadWithId(record.coverMediaId ?? firstPictureId(copy, body.html)),
  };
  const order = newestFirst(post.publishedAt, post.id);
  const front = viewAt(copy, FRONT_PAGE);
  const year = yearOf(front, post.publishedAt);
  // On the front page come the pages, then the pinned posts, then each year.
  const rank = [post.kind === "page", post.pinned, true].indexOf(true);
  const title = [front.t(pageMessages.pages), front.t(pageMessages.pinned)][rank] ?? year;
  const entry = { ...post, pinned: false };
  addLine(build, FRONT_PAGE, {
    key: `${rank} ${order}`,
    group: { title },
    List: post.kind === "page" ? Lines : Entries,
    line:
      post.kind === "page" ? (
        <Line view={front} post={post} withYear />
      ) : (
        <Entry view={front} post={entry} heading="h3" />
      ),
  });

  const view = viewAt(copy, listPagePath("archive"));
  if (post.kind === "post") {
    addLine(build, listPagePath("archive"), {
      key: order,
      group: { title: year, id: `year-${year}` },
      List: Lines,
      line: <Line view={view} post={post} withYear={false} />,
    });
  }
  for (const tag of post.tags) {
    // Tags that differ only by letter case are one, under the spelling that came first.
    const key = `tag:${tag.toLowerCase()}`;
    const spelling = build.workspace.fact<string>(key);
    if (spelling === undefined) build.workspace.setFact(key, tag);
    addLine(build, listPagePath("tags"), {
      key: `${key}\t${order}`,
      group: { title: spelling ?? tag, id: tagAnchor(tag) },
      List: Lines,
      line: <Line view={view} post={post} withYear />,
    });
  }
}
