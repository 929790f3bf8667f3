import * as fc from "fast-check";
import { expect, test } from "vitest";
import { openArchive } from "#core/archive/testing/archive.ts";
import { suiteSite, until } from "./harness/suite.ts";
import { doings, holdingsOf, postLine, publicWords, stateOf, wordsIn } from "./testing/lives.ts";

const sites = [await suiteSite(), await suiteSite()];

const number = fc.nat(11);
const doing = fc.record({
  does: fc.constantFrom(...Object.keys(doings)),
  side: fc.nat(1),
  n: number,
  m: number,
});

/** Some writing on both sites, an export of one, and a restore of any archive so far on either. */
const round = fc.record({
  doings: fc.array(doing, { minLength: 3, maxLength: 7 }),
  exports: fc.nat(1),
  afterwards: fc.array(doing, { maxLength: 3 }),
  archiveAge: fc.constantFrom(0, 0, 0, 1, 2),
  into: fc.constantFrom("other", "other", "own"),
  mode: fc.constantFrom("merge", "replace"),
  undone: fc.constantFrom("never", "never", "at once", "later"),
});

const lacking = (wanted, found) => [...wanted].filter((word) => !found.has(word));

let words = 0;

async function newSide(site, username) {
  const account = await site.signUp(username);
  return {
    account,
    held: await holdingsOf(account),
    withdrawn: new Set(),
    ownWords: new Set(),
    ownEvents: new Set(),
    restoredIds: new Set(),
    toUndo: [],
  };
}

/** Makes a change, and keeps track of the words that have been taken out of the public's sight here. */
async function track(side, withdraws, change) {
  const before = side.held;
  const result = await change();
  side.held = await holdingsOf(side.account);
  const shown = publicWords(side.held);
  if (withdraws) for (const word of lacking(publicWords(before), shown)) side.withdrawn.add(word);
  for (const word of shown) side.withdrawn.delete(word);
  return { before, after: side.held, result };
}

async function play(sides, list) {
  for (const { does, side: index, n, m } of list) {
    const [side, word] = [sides[index], `w${++words}`];
    side.ownWords.add(word);
    await track(side, true, () => doings[does]({ ...side, n, m, word }));
    if (does === "addEvent")
      side.ownEvents.add(side.held.events.find((event) => event.bodyMarkdown === word).createdAt);
  }
}

async function undo(side, task) {
  const { account } = side;
  return track(side, false, async () => {
    const { taskId } = await account.api("POST", `/api/me/import/tasks/${task.id}/undo`);
    const read = async () => (await account.api("GET", `/api/me/import/tasks/${taskId}`)).task;
    await until(async () => (await read()).report);
    expect((await read()).status).toBe("succeeded");
  });
}

async function expectMatch(side, archive, before) {
  const { held, account } = side;
  const there = archive.held;
  expect(held.posts.map(postLine)).toEqual(expect.arrayContaining(there.posts.map(postLine)));
  const comments = (all) => all.map(({ body, status }) => `${body} ${status}`);
  expect(comments(held.comments)).toEqual(expect.arrayContaining(comments(there.comments)));
  const texts = (events) => events.map((event) => event.bodyMarkdown);
  expect(texts(held.events)).toEqual(expect.arrayContaining(texts(there.events)));
  expect([held.profile.bio, held.note]).toEqual([there.profile.bio, there.note]);
  // A post that this archive's account never had a hand in is as it was.
  const isOnlyHere = (post) =>
    side.ownWords.has(`w${post.title.slice(1)}`) && !there.posts.some(({ title }) => title === post.title);
  const originals = before.posts.filter((post) => isOnlyHere(post) && !side.restoredIds.has(post.id));
  expect(held.posts).toEqual(expect.arrayContaining(originals));
  // What came from there, and is not in the archive, no longer shows.
  const strays = lacking(publicWords(held), publicWords(there)).filter((word) =>
    archive.side.ownWords.has(word),
  );
  if (archive.side !== side) expect(strays.filter((word) => !madeHere(side, word))).toEqual([]);
  for (const post of held.posts.filter(({ title }) => there.posts.some((one) => one.title === title))) {
    const [, name] = /media\/\d+\/(\d+\.txt)/.exec(post.bodyMarkdown) ?? [];
    if (
      there.files.some(({ filename }) => filename === name) &&
      there.posts.some((one) => postLine(one) === postLine(post))
    )
      expect(held.files.map(({ url }) => url)).toContain(/\/static\S+txt/.exec(post.bodyMarkdown)[0]);
  }
  const again = await account.import("a.zip", archive.bytes, { mode: "replace", dryRun: "true" });
  expect(again.report.changes).toEqual([]);
}

/**
 * The word is the other site's, but in a record that was made here: a post or an event that went there and was
 * edited, or a draft that a restore made and the author then published. Its absence does not withdraw those.
 */
function madeHere({ held, ownWords, ownEvents }, word) {
  const isDraftOfRestore = (post) =>
    !/^t\d+$/.test(post.title) || held.posts.some(({ id, title }) => title === post.title && id < post.id);
  const posts = held.posts.filter(
    (post) => ownWords.has(`w${post.title.slice(1)}`) || isDraftOfRestore(post),
  );
  const comments = held.comments.filter(({ postId }) => posts.some(({ id }) => id === postId));
  const events = held.events.filter((event) => ownEvents.has(event.createdAt));
  return wordsIn([posts.map((post) => post.bodyMarkdown), comments, events]).has(word);
}

async function restore(side, archive, { mode, undone }) {
  const { account } = side;
  const wasWithdrawn = new Set(side.withdrawn);
  const {
    before,
    after,
    result: task,
  } = await track(side, mode === "replace", () => account.import("a.zip", archive.bytes, { mode }));
  expect(task).toMatchObject({ status: "succeeded", report: { skipped: [] } });
  for (const { id } of after.posts)
    if (!before.posts.some((post) => post.id === id)) side.restoredIds.add(id);

  const current = { ...archive.held, posts: archive.held.posts.map((post) => post.bodyMarkdown) };
  // The list of comments leaves out those on posts in the trash.
  const inTrash = (held) => (comment) =>
    held.posts.some(({ id, deletedAt }) => id === comment.postId && deletedAt);
  const kept = wordsIn([after, before.comments.filter(inTrash(after))]);
  expect(lacking(wordsIn(before), kept), "text that was here").toEqual([]);
  expect(
    lacking(
      wordsIn(current),
      wordsIn([
        [...kept],
        task.report,
        after.posts.some((post) => post.deletedAt) && mode === "merge" && current.comments,
      ]),
    ),
    "the archive's text",
  ).toEqual([]);
  if (mode === "replace") await expectMatch(side, archive, before);
  else {
    expect(
      [...publicWords(after)].filter((word) => wasWithdrawn.has(word)),
      "published again",
    ).toEqual([]);
    expect(stateOf(after).posts).toEqual(expect.arrayContaining(stateOf(before).posts));
  }

  if (undone === "later") side.toUndo.push({ task, brought: archive.words });
  if (undone !== "at once") return;
  expect(stateOf((await undo(side, task)).after)).toEqual(stateOf(before));
  side.withdrawn = wasWithdrawn;
}

test("random lives on two sites lose no text, republish nothing, converge and can be undone", async () => {
  const life = fc.asyncProperty(
    fc.boolean(),
    fc.array(round, { minLength: 4, maxLength: 4 }),
    async (sameName, rounds) => {
      const name = `ann${++words}`;
      const sides = [await newSide(sites[0], name), await newSide(sites[1], sameName ? name : `bo${words}`)];
      const start = ["write", "write", "comment", "addEvent", "setBio"].map((does, n) => ({
        does,
        side: 0,
        n: n + 1,
        m: 0,
      }));
      await play(sides, start);
      const archives = [];
      for (const one of rounds) {
        await play(sides, one.doings);
        const from = sides[one.exports];
        const bytes = await from.account.archive();
        archives.unshift({
          side: from,
          held: from.held,
          bytes,
          words: [...wordsIn((await openArchive(bytes)).allText())],
        });
        await play(sides, one.afterwards);
        const archive = archives[one.archiveAge] ?? archives.at(-1);
        await restore(
          sides.find((side) => (side === archive.side) === (one.into === "own")),
          archive,
          one,
        );
      }
      for (const side of sides) {
        for (const { task, brought } of side.toUndo.reverse()) {
          const { before, after } = await undo(side, task);
          const mayGo = before.comments.filter(({ postId }) =>
            after.posts.some(({ id, deletedAt }) => id === postId && deletedAt),
          );
          expect(lacking(wordsIn(before), wordsIn([after, mayGo, brought])), "lost in an undo").toEqual([]);
        }
      }
    },
  );
  // Set these two to play more lives, or other ones.
  await fc.assert(life, {
    seed: Number(process.env.LIVES_SEED ?? 13),
    numRuns: Number(process.env.LIVES ?? 4),
    endOnFailure: true,
  });
}, 600_000);
