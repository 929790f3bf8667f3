import type { Text } from "#core/language.ts";
import { limits } from "#core/limits.ts";
import { among, reserveIds } from "../../platform/statements.ts";
import { posts, revisions } from "../../posts/table.ts";
import type { RenderedPost } from "../../posts/write.ts";
import { messages } from "../messages.ts";
import { isShown, standingOf } from "../restore/differences.ts";
import { messages as restoreMessages } from "../restore/messages.ts";
import { reconcile } from "../restore/reconcile.ts";
import type { Run } from "../run.ts";
import { fileName, fitsLimit, placeOfPost, uploadAddresses } from "./links.ts";
import { type Planned, plan } from "./plan.ts";
import { redirectStatements } from "./redirects.ts";
import { passOver } from "./staged.ts";
import { changeOf, type Prepared, postsAreStill, preparePosts, stampOf, storePosts } from "./store-posts.ts";

interface Ready extends Planned {
  post: RenderedPost;
}

function* warningsOf({ notes }: Run, { source, place, post, action, before }: Ready): Generator<Text> {
  const { slug } = action === "copied" ? post : place;
  if (action === "copied") yield restoreMessages.postCopied(slug);
  else if (notes.changedAtSource.get(source.key)) yield messages.changedSource(slug);
  else if (source.slug && slug !== source.slug && slug !== before?.slug)
    yield (place.slugHeld ? messages.slugHeld : messages.slugRepeated)(source.slug, slug);
  if (action === "made" && post.status !== source.status) yield restoreMessages.postRemoved;
  yield* source.warnings;
  const names = new Set([source.cover, ...source.links].map((link) => (link ? fileName(link) : "")));
  for (const name of names) {
    const reason = name && notes.notStored.get(name);
    if (reason) yield messages.keptAddress(name, reason);
  }
}

function report(run: Run, one: Ready): void {
  const { source, place, post, action } = one;
  const postId = run.isPreview && action !== "changed" ? null : post.id;
  for (const text of warningsOf(run, one)) run.warn(source.item, text, postId);
  if (action !== "changed") run.state.totals.created.posts += 1;
  if (!source.archived) return;
  const returns = place.wasRemoved && isShown(post);
  const change =
    one.change ??
    (returns
      ? { action: "published" as const, text: restoreMessages.removedHere }
      : { action: "added" as const, text: restoreMessages.comesAs(standingOf(post)) });
  // A preview lists every post, to choose from. Afterwards those that were added are in the list of posts.
  const isListed = run.isPreview || change.action !== "added";
  const line = { item: source.item, text: change.text, postId, archiveId: source.archived.id };
  run.change("posts", change.action, isListed ? line : null);
}

/** Notes where the post now is. One that cannot be stored is reported, and the rest go on. */
function settle(run: Run, planned: Planned, post: Prepared): Ready[] {
  const { source, action } = planned;
  if ("reason" in post) {
    run.skip(source.item, post.reason);
    if (action === "made") run.notes.posts.set(source.key, null);
    return [];
  }
  const place = { ...planned.place };
  if (action === "copied") place.copyId = post.id;
  // The author may have taken the slug since it was given out.
  else if (!run.movesPosts) place.slug = post.slug;
  if (action === "changed") Object.assign(place, { isReplaced: true, copyId: undefined });
  run.notes.posts.set(source.key, place);
  // In its own account, an upload's address on another of the site's host names stays as it is, and is a use too.
  const shown = new Set(post.addresses.map((address) => address.split(/[?#]/, 1)[0]));
  const asWritten = source.links.filter(
    (link) => /^https?:/i.test(link.fallback) && shown.has(link.fallback),
  );
  const addresses = [...post.addresses, ...uploadAddresses(run, asWritten)];
  return [{ ...planned, place, post: source.archived ? { ...post, addresses } : post }];
}

/** A replaced instance of the object may have landed the batch, and the author may have edited those posts. */
async function haveLanded({ db }: Run, ready: Ready[]): Promise<boolean> {
  const ids = ready.flatMap(({ post, action }) => (action === "made" ? post.id : []));
  return ids.length > 0 && (await db.$count(posts, among(posts.id, ids))) > 0;
}

function store(run: Run, ready: Ready[]): void {
  const oldPaths = ready.flatMap(({ source, post, action, before }) => {
    const left = before && before.slug !== post.slug ? [before.slug] : [];
    return action === "copied"
      ? []
      : [...left, ...source.oldPaths].map((path) => ({ postId: post.id, path }));
  });
  run.write(postsAreStill(ready.flatMap(({ before }) => before ?? [])));
  storePosts(
    run,
    ready.map(({ post }) => post),
  );
  run.write(redirectStatements(run, oldPaths));
  run.made(
    "post",
    ready.map(({ source, post, action, before }) => ({
      ...(before ? changeOf(before, post, "changed") : { recordId: post.id, action, stamp: stampOf(post) }),
      fingerprint: source.fingerprint,
      sourceKey: source.key,
      sourceDate: source.publishedAt,
      sourceDigest: source.sourceDigest ?? null,
    })),
  );
}

/** A save waits behind a batch in D1, which is what keeps these small. */
export const postsPhase = passOver(
  { over: "post", weight: 35, records: 100, characters: 150_000 },
  async (run, batch) => {
    const placed = batch.flatMap((source) => {
      const place = placeOfPost(run, source.key);
      return place && (place.made === "new" || source.archived?.isChosen) ? { source, place } : [];
    });
    if (placed.length === 0) return;
    const firstRevisionId = await reserveIds(run.db, revisions, placed.length);
    const plans = placed.map(({ source, place }, index) => plan(run, source, place, firstRevisionId + index));
    const isNew = ({ place }: Planned): boolean => place.made === "new";
    const reconciled = await reconcile(
      run,
      plans.filter((one) => !isNew(one)),
    );
    if (!reconciled) return 0;
    const wanted = [...plans.filter(isNew), ...reconciled];
    const fits = ({ source, post }: Planned): boolean =>
      fitsLimit(source, post.bodyMarkdown, limits.postCharacters);
    for (const one of wanted) if (!fits(one)) settle(run, one, { reason: messages.longPost });
    const fit = wanted.filter(fits);
    if (fit.length === 0) return;
    const prepared = await preparePosts(
      run,
      fit.map(({ post }) => post),
    );
    const ready = fit.flatMap((one, index) => settle(run, one, prepared[index] as Prepared));
    for (const one of ready) report(run, one);
    if (!run.isPreview && !(await haveLanded(run, ready))) store(run, ready);
  },
);
