import { eq, sql } from "drizzle-orm";
import { handleInput } from "#core/api/profiles.ts";
import { limits } from "#core/limits.ts";
import { readBlog } from "../../blog/blog.ts";
import { guard, insertRows } from "../../platform/statements.ts";
import { posts } from "../../posts/table.ts";
import { profileStatements, slugIsFree } from "../../profiles/profile.ts";
import { oldAuthorSlugs } from "../../profiles/table.ts";
import { finished, type Phase, type Run } from "../run.ts";
import { isRestore, lineageOf } from "./lineage.ts";
import { messages } from "./messages.ts";

/** What an undo needs to give the addresses back. */
export interface AddressChange {
  from: string;
  to: string;
  /** Those that were nobody's before. */
  taken: string[];
}

const folded = (slug: string): string => slug.toLowerCase();

async function freeAmong({ db, userId }: Run, slugs: string[]): Promise<string[]> {
  const rows = await db.all<{ slug: string }>(sql`
    select wanted.value as slug from json_each(${JSON.stringify(slugs)}) wanted
    where ${slugIsFree(sql`wanted.value`, userId)}`);
  return rows.map((row) => row.slug);
}

/** A merge moves only a blog that has not begun. Neither mode moves one to what was only a username. */
async function movesTo(run: Run, slug: string, ours: string[]): Promise<boolean> {
  const { db, userId, state, archive } = run;
  const { isOwn, username } = lineageOf(run);
  if (slug === archive.facts.user?.username && !isOwn) return false;
  if (run.replaces) return true;
  if (state.authorSlug !== username || ours.length > 1) return false;
  const firstPost = await db
    .select({ id: posts.id })
    .from(posts)
    .where(eq(posts.userId, userId))
    .limit(1)
    .get();
  return firstPost === undefined;
}

/** Takes over the archive's addresses that are free, and gives those that lead to the blog afterwards. */
async function takeAddresses(run: Run, archived: string[], ours: string[]): Promise<string[]> {
  const { db, userId, state } = run;
  const valid = archived.filter((slug) => handleInput.safeParse(slug).data === slug);
  const free = await freeAmong(run, valid.slice(0, limits.restoreAddresses));
  const taken = free.filter((slug) => !ours.some((our) => folded(our) === folded(slug)));
  const [from, wanted = from] = [state.authorSlug, archived[0]];
  const to = wanted !== from && free.includes(wanted) && (await movesTo(run, wanted, ours)) ? wanted : from;
  const lost = archived.filter((slug) => !free.includes(slug));
  // That the username of an account on this site is taken goes without saying.
  if (lost.some((slug) => slug !== run.archive.facts.user?.username))
    run.warn(messages.address, messages.addressesHeld(lost, to));
  if (to === from && taken.length === 0) return ours;

  const redirected = taken.filter((slug) => slug !== to);
  if (to !== from) run.warn(messages.address, messages.addressMoved(from, to));
  if (redirected.length > 0) run.warn(messages.address, messages.addressesRedirect(redirected, to));
  run.change("profile", "changed", {
    item: messages.address,
    text: messages.nowAt(to, to === from ? redirected : [from, ...redirected]),
  });
  run.write([
    guard(sql`not exists (select 1 from json_each(${JSON.stringify(taken)}) wanted
      where not ${slugIsFree(sql`wanted.value`, userId)})`),
    ...insertRows(
      oldAuthorSlugs,
      redirected.map((slug) => ({ slug, userId })),
      "ignore",
    ),
    ...(to === from ? [] : await profileStatements(db, userId, { publicSlug: to })),
  ]);
  const before: AddressChange = { from, to, taken };
  run.made("address", [{ recordId: userId, action: "changed", before }]);
  state.authorSlug = to;
  return [...ours, ...taken];
}

/** Whether the archive's short addresses will work here, once its blog settings have been restored. */
async function keepsShortAddresses(run: Run): Promise<boolean> {
  if (!run.archive.facts.hasShortAddresses) return false;
  const { settings, isFirstAccount, updatedAt } = await readBlog(run.db, run.userId);
  const getsThem = run.archive.takes("blog") && (run.replaces || updatedAt === null);
  return isFirstAccount && (settings.shortAddresses || getsThem);
}

/** Settles where the blog is, on which every link between its posts depends. */
export const addressesPhase: Phase<never> = {
  stage: "writing",
  weight: 0,
  applies: isRestore,
  async step(run) {
    const { db, userId, state, archive } = run;
    const archived = archive.facts.addresses ?? [];
    const old = await db.select().from(oldAuthorSlugs).where(eq(oldAuthorSlugs.userId, userId));
    const before = [state.authorSlug, ...old.map((row) => row.slug)];
    const ours = archive.takes("profile") ? await takeAddresses(run, archived, before) : before;
    // A blog that has another address now gets links that say so, and that need no redirect.
    const lineage = lineageOf(run);
    if (lineage.isOwn || archived[0] === state.authorSlug) lineage.workingAddresses = ours.map(folded);
    if (lineage.isOwn || (await keepsShortAddresses(run))) lineage.workingAddresses.push("");
    return finished;
  },
};
