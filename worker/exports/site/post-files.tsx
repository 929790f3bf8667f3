import { type MarkdownPost, postAsMarkdown } from "#core/archive/post-markdown.ts";
import type { RecordOf } from "#core/archive/record-sets.ts";
import type { PostRecord } from "#core/archive/records.ts";
import { rewriteAddresses } from "#core/markdown/addresses.ts";
import { CommentSection, ThreadItem, ThreadList } from "#core/templates/comments.tsx";
import { Label } from "#core/templates/content.tsx";
import { around } from "#core/templates/frame.tsx";
import { messages } from "#core/templates/messages.ts";
import { Article, Tags } from "#core/templates/post.tsx";
import { appendAll, type Build } from "../writer/section.ts";
import type { ThreadedComment } from "../writer/workspace.ts";
import type { Body } from "./bodies.ts";
import { copyIn, type OfflineCopy, uploadWithId } from "./copy.ts";
import { nameThePost, postPagePath } from "./names.ts";
import { dateOf, labelOf } from "./post-lists.tsx";
import { threaded } from "./threads.ts";
import { offlinePage } from "./view.tsx";

function markdownFile(copy: OfflineCopy, post: MarkdownPost & Pick<PostRecord, "coverMediaId">): string {
  const fromPosts = (link: string | undefined): string | undefined => link && `../${link}`;
  // A post that uses no upload need not be parsed to find that out.
  const bodyMarkdown = post.bodyMarkdown.includes("static")
    ? rewriteAddresses(post.bodyMarkdown, ({ url }) => fromPosts(copy.uploadLinkFor(url)))
    : post.bodyMarkdown;
  const cover = fromPosts(copy.uploadLink(post.coverMediaId));
  return postAsMarkdown({ ...post, bodyMarkdown, cover }, Date.parse(copy.cutoff));
}

/** `autosaved/STEM.md`. A draft that was never saved by hand has only its first words in `posts/`. */
export async function writeWorkingCopy(build: Build, record: RecordOf<"workingCopies">): Promise<void> {
  const stem = build.workspace.fact<string>(`stem:${record.postId}`);
  if (stem === undefined) return;
  const asDraft = { kind: "post", status: "draft", publishedAt: null, coverMediaId: null } as const;
  const file = markdownFile(copyIn(build), { ...record, ...asDraft, slug: stem, tags: [] });
  await build.entries.addText(`autosaved/${stem}.md`, file);
  await build.budget.spendOnText(file.length);
}

/** A post's comments have no limit, so its page takes them from the workspace one at a time. */
function* threadsHtml({ workspace }: Build, postId: number, comments: ThreadedComment[]): Generator<string> {
  const [listStart, listEnd] = around((slot) => <ThreadList>{slot}</ThreadList>);
  let openLists = 0;
  let itemEnd = "";
  for (const { id, depth } of threaded(comments)) {
    yield depth > openLists ? listStart : (itemEnd + listEnd).repeat(openLists - depth) + itemEnd;
    const item = around((slot) => <ThreadItem id={id}>{slot}</ThreadItem>);
    yield item[0] + workspace.commentHtml(postId, id);
    [openLists, itemEnd] = [depth, item[1]];
  }
  yield (itemEnd + listEnd).repeat(openLists);
}

/** `posts/STEM.md` and `site/posts/STEM.html`. */
export async function writePostFiles(build: Build, post: PostRecord, body: Body): Promise<void> {
  const { entries, workspace, budget } = build;
  const copy = copyIn(build);
  const stem = nameThePost(workspace, post);
  await entries.addText(`posts/${stem}.md`, markdownFile(copy, post));

  const path = postPagePath(stem);
  const comments = workspace.commentsOn(post.id);
  const label = labelOf(copy, post);
  const article = { ...post, ...body, publishedAt: dateOf(post), cover: uploadWithId(post.coverMediaId) };
  const frame = { kind: post.kind, title: post.title.trim() || messages.untitled[copy.language] };
  const [start, end] = offlinePage(copy, path, frame, (view, slot) => (
    <>
      <Article
        view={view}
        post={article}
        facts={label && <Label>{label}</Label>}
        footer={post.tags.length > 0 && <Tags view={view} tags={post.tags} linked />}
      />
      {comments.length === 0 ? (
        slot
      ) : (
        <CommentSection view={view} total={comments.length}>
          {slot}
        </CommentSection>
      )}
    </>
  ));
  if (comments.length === 0) {
    await entries.addText(path, start + end);
  } else {
    await entries.open(path);
    await entries.append(start);
    await appendAll(build, threadsHtml(build, post.id, comments));
    await entries.append(end);
    await entries.close();
  }
  await budget.spendOnText(post.bodyMarkdown.length + start.length);
}
