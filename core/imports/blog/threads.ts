import type { SourceComment } from "../records.ts";

/** Parents first. A reply to a comment that was left out, or to one of its own replies, stands alone. */
export function threaded(comments: SourceComment[]): SourceComment[] {
  const keys = new Set(comments.map(({ key }) => key));
  const replies = Map.groupBy(comments, ({ parentKey }) => (keys.has(parentKey ?? "") ? parentKey : null));
  const ordered = new Set(
    (replies.get(null) ?? []).map((comment) => Object.assign(comment, { parentKey: null }) as SourceComment),
  );
  for (const { key } of ordered) for (const reply of replies.get(key) ?? []) ordered.add(reply);
  const circular = comments.filter((comment) => !ordered.has(comment));
  return [...ordered, ...circular.map((comment) => ({ ...comment, parentKey: null }))];
}
