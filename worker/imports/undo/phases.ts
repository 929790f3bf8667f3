import { setNames } from "#core/archive/record-sets.ts";
import { recordSetNamed } from "../../platform/record-set.ts";
import type { Phase } from "../run.ts";
import { lateSlugsPhase } from "../writer/store-posts.ts";
import { countPhase } from "./journal.ts";
import { commentsBack, postsBack } from "./put-back.ts";
import { addressesBack, objectBack, rowsBack } from "./record-sets.ts";
import { removeComments, removeFiles, removePosts } from "./remove.ts";

/** Takes back what one import did, but for what has been edited, commented on or used since. Files go last. */
export function undoPhases(): Record<string, Phase> {
  const sets = setNames.toReversed().flatMap((set): [string, Phase][] => {
    const { shape } = recordSetNamed(set).restore;
    if (shape === "object") return [[`set ${set}`, objectBack(set)]];
    return shape === "rows" ? [[`set ${set}`, rowsBack(set)]] : [];
  });
  return {
    count: countPhase,
    ...Object.fromEntries(sets),
    blogAddresses: addressesBack,
    commentsBack,
    removePosts,
    postsBack,
    lateSlugs: { ...lateSlugsPhase, stage: "removing" },
    removeComments,
    removeFiles,
  };
}
