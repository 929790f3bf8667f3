import type { Post } from "#core/api/posts.ts";
import type { Outcome } from "./send.ts";

interface ReportedPost {
  /** The file's path below the one that was given. */
  item: string;
  result: Outcome["result"];
  id: number | null;
  title: string;
  status: Post["status"] | null;
  publishedAt: string | null;
  url: string | null;
  notes: string[];
}

/** What `--json` prints. */
export interface Report {
  dryRun: boolean;
  posts: ReportedPost[];
  skipped: { item: string; reason: string }[];
  uploaded: number;
}

const verbs: Record<Outcome["result"], [done: string, inDryRun: string]> = {
  created: ["Created", "Would create"],
  updated: ["Updated", "Would update"],
  unchanged: ["Unchanged", "Unchanged"],
  refused: ["Not sent", "Would not send"],
  failed: ["Failed", "Would fail"],
};

function stateOf({ status, publishedAt }: ReportedPost): string {
  if (!status) return "";
  const isToCome = status === "published" && Date.parse(publishedAt ?? "") > Date.now();
  return ` (${isToCome ? `scheduled for ${publishedAt}` : status})`;
}

/** A line for each file that was sent or needs a look, with its notes under it. */
export function linesOf({ dryRun, posts, skipped }: Report): string[] {
  const hasNewDraft = posts.some(({ result, status }) => result === "created" && status === "draft");
  return [
    ...posts
      .filter(({ result, notes }) => result !== "unchanged" || notes.length > 0 || posts.length === 1)
      .flatMap((post) => [
        `${verbs[post.result][dryRun ? 1 : 0]} ${post.item}: “${post.title}”${stateOf(post)} ${post.url ?? ""}`.trimEnd(),
        ...post.notes.map((note) => `  ${note}`),
      ]),
    ...skipped.map(({ item, reason }) => `Skipped ${item}: ${reason}`),
    ...(hasNewDraft
      ? ["To make a draft public, put `draft: false` in its front matter and send it again."]
      : []),
  ];
}

export function summaryOf({ dryRun, posts, uploaded }: Report): string {
  const count = (...results: Outcome["result"][]): number =>
    posts.filter(({ result }) => results.includes(result)).length;
  const counts = `${count("created")} created, ${count("updated")} updated, ${count("unchanged")} unchanged, ${count("refused", "failed")} not sent; ${uploaded} ${uploaded === 1 ? "file" : "files"} uploaded.`;
  return dryRun ? `Dry run, nothing changed: ${counts}` : counts;
}
