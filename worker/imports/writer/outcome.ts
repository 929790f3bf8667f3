import { and, eq, sql } from "drizzle-orm";
import { causes } from "#core/imports/causes.ts";
import { among } from "../../platform/statements.ts";
import { nothingImported } from "../errors.ts";
import { finished, type Phase } from "../run.ts";
import { importNotices } from "../table.ts";

const LOST = Object.entries(causes).flatMap(([cause, { seriousness }]) =>
  seriousness === "lost" ? cause : [],
);

/** An import that brings no post and no comment has failed, unless it was of files alone and all of them came. */
export const outcomePhase: Phase<never> = {
  stage: "writing",
  weight: 0,
  applies: ({ totals, staged, kind }) =>
    kind !== "satchel" &&
    kind !== "remoteImages" &&
    totals.created.posts + totals.unchanged === 0 &&
    !staged.comment,
  async step({ db, taskId, state }) {
    const isLoss = among(sql`coalesce(${importNotices.text} ->> 'cause', 'leftOut')`, LOST);
    const losses = await db.$count(
      importNotices,
      and(eq(importNotices.taskId, taskId), eq(importNotices.type, "skipped"), isLoss),
    );
    if (losses > 0 || !state.staged.upload) throw nothingImported(state.task.filename);
    return finished;
  },
};
