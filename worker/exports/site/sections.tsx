import type { VNode } from "preact";
import { renderToString } from "preact-render-to-string";
import type { Text } from "#core/language.ts";
import { renderComment, renderMarkdown, renderPiece } from "#core/markdown/render.ts";
import { Comment } from "#core/templates/comments.tsx";
import { Label } from "#core/templates/content.tsx";
import { SectionHead } from "#core/templates/lists.tsx";
import { messages as pageMessages } from "#core/templates/messages.ts";
import { Article } from "#core/templates/post.tsx";
import { Introduction, isWorthIntroducing } from "#core/templates/profile.tsx";
import type { View } from "#core/templates/view.ts";
import { sections } from "../../pages/sections.ts";
import type { PublicSection } from "../../profiles/section.ts";
import { eachPage, eachRecord, once, type Section } from "../writer/section.ts";
import { bodiesOf } from "./bodies.ts";
import { copyIn, keepForCopy, type OfflineCopy, uploadWithId } from "./copy.ts";
import { addLine, listPage, newestFirst } from "./lists.tsx";
import { messages } from "./messages.ts";
import { FRONT_PAGE, listPagePath, nameThePost, postPagePath, stemOf } from "./names.ts";
import { writePostFiles, writeWorkingCopy } from "./post-files.tsx";
import { listPost } from "./post-lists.tsx";
import { writeStylesheets } from "./stylesheets.ts";
import { offlinePage, viewAt } from "./view.tsx";

const namePosts = eachRecord("posts", ({ workspace }, post) => {
  if (!post.deletedAt) nameThePost(workspace, post);
});

const keepComments = eachRecord("comments", (build, record) => {
  if (record.postId === null) return;
  const view = viewAt(copyIn(build), postPagePath(""));
  const comment = {
    ...record,
    name: record.authorName,
    url: record.authorUrl,
    memberSlug: null,
    isByAuthor: record.writer === "owner",
    html: renderComment(record.body),
    label: record.status === "approved" ? undefined : view.t(messages.pending),
  };
  build.workspace.addComment(
    record.postId,
    record,
    renderToString(<Comment view={view} comment={comment} />),
  );
  return build.budget.spendOnText(record.body.length);
});

const listItems = (section: PublicSection): Section =>
  eachRecord(section.recordSet, (build, record) => {
    const path = listPagePath(section.name);
    const { item, at, id } = section.fromRecord(record);
    addLine(build, path, {
      key: newestFirst(at, id),
      group: { title: section.groupOf(item) },
      List: section.List,
      line: <section.Item view={viewAt(copyIn(build), path)} item={item} inGroup />,
    });
    return build.budget.spendOnText(JSON.stringify(record).length);
  });

const writePosts = eachPage("posts", async (build, { items, weight }) => {
  const { workspace } = build;
  const { blog } = copyIn(build);
  const frontStem = blog.frontPage === "page" && stemOf(workspace, blog.frontPageSlug);
  const posts = items.filter((post) => !post.deletedAt);
  const bodyOf = await bodiesOf(build, posts);
  for (const post of posts) {
    const body = bodyOf(post);
    listPost(build, post, body);
    await writePostFiles(build, post, body);
    const isReadable = post.status === "published" || post.status === "unlisted";
    if (frontStem && isReadable && frontStem === stemOf(workspace, post.slug)) {
      workspace.setFact("frontHtml", body.html);
      workspace.setFact(
        "front",
        JSON.stringify({
          title: post.title,
          language: body.language,
          cover: uploadWithId(post.coverMediaId),
        }),
      );
    }
  }
  build.state.progressDone += weight;
});

const writeQuickNote = eachRecord("quickNote", (build, { content }) => {
  const copy = copyIn(build);
  const path = listPagePath("quick-note");
  const title = messages.quickNote[copy.language];
  const note = { ...renderMarkdown(content), kind: "page", title, publishedAt: null, cover: null } as const;
  const page = offlinePage(copy, path, { kind: "page", title }, (view) => (
    <Article view={view} post={note} facts={<Label>{view.t(messages.private)}</Label>} />
  ));
  return build.entries.addText(path, page.join(""));
});

const titledList = (name: string, title: Text): Section[] =>
  listPage({
    path: listPagePath(name),
    frame: ({ language }) => ({ kind: "list", title: title[language] }),
    top: (_, view) => <SectionHead title={view.t(title)} heading="h1" />,
  });

/** What the author chose for the front page. Every post follows it, so that all can be reached from there. */
function frontPageTop(copy: OfflineCopy, view: View): VNode {
  const { workspace, profile, blog } = copy;
  const front = workspace.fact<string>("front");
  if (front) {
    const html = workspace.fact<string>("frontHtml") ?? "";
    return <Article view={view} post={{ ...JSON.parse(front), html, kind: "page", publishedAt: null }} />;
  }
  const shown = {
    authorName: copy.authorName,
    authorSlug: profile.publicSlug,
    avatar: uploadWithId(profile.avatarMediaId),
    bioHtml: renderPiece(profile.bio).html,
    links: profile.links,
  };
  if (blog.frontPage === "posts" || !isWorthIntroducing(view, shown))
    return <SectionHead title={view.t(pageMessages.newestPosts)} heading="h1" />;
  return <Introduction view={view} profile={shown} />;
}

/** `posts/`, `site/` and `index.html`. Every post is named before any is written, because they link to each other. */
export const siteSections: Section[] = [
  ...keepForCopy,
  namePosts,
  keepComments,
  ...sections.map(listItems),
  writePosts,
  eachRecord("workingCopies", writeWorkingCopy),
  writeQuickNote,
  ...titledList("archive", pageMessages.archive),
  ...titledList("tags", pageMessages.tags),
  ...sections.flatMap(({ name, title }) => titledList(name, title)),
  once(writeStylesheets),
  ...listPage({ path: FRONT_PAGE, frame: () => ({ kind: "front" }), top: frontPageTop }),
];
