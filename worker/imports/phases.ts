import { type SetName, setNames } from "#core/archive/record-sets.ts";
import { recordSetNamed } from "../platform/record-set.ts";
import { mendPhase } from "./mend/mend.ts";
import { findRemoteImagesPhase } from "./mend/remote-images.ts";
import { absentCommentsPhase, absentPostsPhase } from "./restore/absent.ts";
import { addressesPhase } from "./restore/addresses.ts";
import { identifyPhase, lineagePhase } from "./restore/lineage.ts";
import { matchPhase } from "./restore/match.ts";
import { mendUsesPhase } from "./restore/mend-uses.ts";
import { objectPhase } from "./restore/object.ts";
import { absentRowsPhase, rowsPhase } from "./restore/rows.ts";
import type { ImportState, Phase } from "./run.ts";
import { openPhase } from "./source/open.ts";
import { detectPhase, readPhase } from "./source/read.ts";
import { verifyPhase } from "./source/verify.ts";
import { undoPhases } from "./undo/phases.ts";
import { addressedCommentsPhase } from "./writer/addressed-comments.ts";
import { blogPhase } from "./writer/blog.ts";
import { commentsPhase } from "./writer/comments.ts";
import { numberRevisionsPhase, revisionsPhase } from "./writer/history.ts";
import { mediaPhase, remoteFilesPhase } from "./writer/media.ts";
import { oldAddressesPhase } from "./writer/old-addresses.ts";
import { outcomePhase } from "./writer/outcome.ts";
import { placePhase } from "./writer/place.ts";
import { postsPhase } from "./writer/posts.ts";
import { recognisePhase } from "./writer/recognise.ts";
import { redirectsPhase } from "./writer/redirects.ts";
import { soughtPathsPhase } from "./writer/sought-paths.ts";
import { lateSlugsPhase } from "./writer/store-posts.ts";

/** In order. A checkpoint holds a phase's name, so a name never changes its meaning. */
export type Phases = Record<string, Phase>;

function declaredPhases(shape: "object" | "rows", phasesFor: (set: SetName) => Phases): Phases {
  const sets = setNames.filter((set) => recordSetNamed(set).restore.shape === shape);
  return Object.assign({}, ...sets.map(phasesFor));
}

/** Nothing is stored before `media`. From there on, each record is stored after those it points at. */
const importPhases = (): Phases => ({
  open: openPhase,
  detect: detectPhase,
  verify: verifyPhase,
  read: readPhase,
  identify: identifyPhase,
  match: matchPhase,
  lineage: lineagePhase,
  recognise: recognisePhase,
  remoteFiles: remoteFilesPhase,
  media: mediaPhase,
  mendUses: mendUsesPhase,
  blogAddresses: addressesPhase,
  absentPosts: absentPostsPhase,
  place: placePhase,
  // Before the posts, which are rendered as the blog's settings say.
  ...declaredPhases("object", (set) => ({ [`set ${set}`]: objectPhase(set) })),
  numberRevisions: numberRevisionsPhase,
  posts: postsPhase,
  lateSlugs: lateSlugsPhase,
  revisions: revisionsPhase,
  redirects: redirectsPhase,
  mend: mendPhase,
  soughtPaths: soughtPathsPhase,
  addressedComments: addressedCommentsPhase,
  outcome: outcomePhase,
  oldAddresses: oldAddressesPhase,
  blogSettings: blogPhase,
  comments: commentsPhase,
  absentComments: absentCommentsPhase,
  ...declaredPhases("rows", (set) => ({
    [`set ${set}`]: rowsPhase(set),
    [`absent ${set}`]: absentRowsPhase(set),
  })),
});

const remoteImagePhases = (): Phases => ({
  findRemoteImages: findRemoteImagesPhase,
  media: mediaPhase,
  mend: mendPhase,
});

export function phasesOf({ task, kind }: Pick<ImportState, "task" | "kind">): Phases {
  if (task.mode === "undo") return undoPhases();
  return kind === "remoteImages" ? remoteImagePhases() : importPhases();
}

/** The first phase that has something to do, after the one named or else of all. */
export function nextPhase(state: ImportState, after?: string): string | null {
  const phases = Object.entries(phasesOf(state));
  const later = phases.slice(phases.findIndex(([name]) => name === after) + 1);
  return later.find(([, phase]) => phase.applies(state))?.[0] ?? null;
}

/** From 0 to 100, given how far the present phase has come. Until the source is known, every phase counts. */
export function percentDone(state: ImportState, progress: number): number {
  if (state.phase === null) return 100;
  const phases = phasesOf(state);
  const weights = Object.values(phases).map((phase) =>
    phase.onlyRestores && state.kind && state.kind !== "satchel" ? 0 : phase.weight,
  );
  const place = Object.keys(phases).indexOf(state.phase);
  const sum = (some: number[]): number => some.reduce((total, weight) => total + weight, 0);
  return Math.floor((100 * (sum(weights.slice(0, place)) + (weights[place] ?? 0) * progress)) / sum(weights));
}
