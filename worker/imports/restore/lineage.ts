import { and, eq, isNull, ne, or, type SQL } from "drizzle-orm";
import { users } from "../../accounts/table.ts";
import { found } from "../../platform/errors.ts";
import { among } from "../../platform/statements.ts";
import { finished, type ImportState, type Phase, type Run } from "../run.ts";
import { importTasks } from "../table.ts";
import { messages } from "./messages.ts";

/** How the archive that is being restored relates to the account. */
export interface Lineage {
  /** Names the account that it was made from, on whatever site. */
  account: string;
  /** This account's. */
  username: string;
  /** It was made from this very account, so its ids are those of the rows here. */
  isOwn: boolean;
  /** Restores by 0.1.0, which did not record the account, that turn out to be from the same one. */
  unlabelledTasks: number[];
  hasEarlierRestores: boolean;
  /** The account has had every record in it, so one that is not here was removed. */
  hasHadAll: boolean;
  /** The same for the records made up to this instant. 0.1.0 noted no removals. */
  hasHadUntil: string;
  /** The addresses under which the archive's links can stay as they are written, in lower case. */
  workingAddresses: string[];
  /** Some deleted uploads are back at their addresses. */
  hasRevivedFiles: boolean;
}

export const isRestore = (state: ImportState): boolean => state.lineage !== null;

export const lineageOf = ({ state }: Run): Lineage => found(state.lineage);

/** Whether a record that the account lacks, made at that instant, is known to have been here once. */
export function hasHad(run: Run, createdAt: unknown): boolean {
  const { hasHadAll, hasHadUntil } = lineageOf(run);
  return hasHadAll || (typeof createdAt === "string" && createdAt <= hasHadUntil);
}

/** The user's other restores from the same account. */
export function isEarlierRestore(run: Run): SQL | undefined {
  const { account, unlabelledTasks } = lineageOf(run);
  return and(
    eq(importTasks.userId, run.userId),
    eq(importTasks.mode, "import"),
    ne(importTasks.id, run.taskId),
    or(
      eq(importTasks.archiveAccount, account),
      and(isNull(importTasks.archiveAccount), among(importTasks.id, unlabelledTasks)),
    ),
  );
}

export const identifyPhase: Phase<never> = {
  stage: "reading",
  weight: 0,
  applies: (state) => state.kind === "satchel",
  async step(run) {
    const { db, userId, state, archive } = run;
    for (const id of new Set(archive.choice.posts))
      if (!archive.records.get(`posts ${id}`)) run.skip(`#${id}`, messages.noSuchPost);
    const { user, exportCutoffAt = "" } = archive.facts;
    const { username, createdAt } = found(await db.select().from(users).where(eq(users.id, userId)).get());
    const isOwn = username === user?.username && createdAt === user.createdAt;
    state.lineage = {
      account: `${user?.username} ${user?.createdAt}`,
      username,
      isOwn,
      unlabelledTasks: [],
      hasEarlierRestores: false,
      hasHadAll: isOwn,
      hasHadUntil: "",
      workingAddresses: [],
      hasRevivedFiles: false,
    };
    const cutoffAt = new Date(exportCutoffAt).toISOString();
    state.totals.restore = {
      cutoffAt,
      relation: isOwn ? "own" : "first",
      differing: 0,
      changesTotal: 0,
      sets: {},
    };
    return finished;
  },
};

/** Follows `match`, which finds out which of 0.1.0's restores count. */
export const lineagePhase: Phase<never> = {
  stage: "reading",
  weight: 0,
  applies: isRestore,
  async step(run) {
    const [lineage, tally] = [lineageOf(run), run.tally];
    const { id, status, undoneBy, restore, archiveCutoffAt, createdAt } = importTasks;
    const earlier = await run.db
      .select({ id, status, undoneBy, restore, archiveCutoffAt, createdAt })
      .from(importTasks)
      .where(isEarlierRestore(run));
    lineage.hasEarlierRestores = earlier.length > 0;
    if (lineage.isOwn) return finished;
    // An undo also takes away what later restores found in place, so only a restore after it says what is here.
    const lastUndo = earlier.reduce((last, task) => Math.max(last, task.undoneBy ?? 0), 0);
    for (const task of earlier.filter((task) => task.id > lastUndo && task.status === "succeeded")) {
      const isNewer = tally.cutoffAt > (task.archiveCutoffAt ?? task.createdAt);
      if (tally.relation !== "notNewer") tally.relation = isNewer ? "newer" : "notNewer";
      if (task.restore?.only) continue;
      if (!task.archiveCutoffAt) lineage.hasHadUntil = task.createdAt;
      else if (!isNewer) lineage.hasHadAll = true;
    }
    return finished;
  },
};
