import { DEEPEST } from "#core/templates/threads.ts";
import type { ThreadedComment } from "../writer/workspace.ts";

/** Each comment, followed by its replies. */
export function* threaded(comments: ThreadedComment[]): Generator<{ id: number; depth: number }> {
  const replies = Map.groupBy(comments, (comment) => comment.parentId);
  const below = (parentId: number | null, depth: number): { id: number; depth: number }[] =>
    (replies.get(parentId) ?? []).map(({ id }) => ({ id, depth })).reverse();
  const waiting = below(null, 1);
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    yield next;
    for (const reply of below(next.id, Math.min(next.depth + 1, DEEPEST))) waiting.push(reply);
  }
}
