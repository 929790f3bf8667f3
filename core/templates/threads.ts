interface Comment {
  id: number;
  parentId: number | null;
  createdAt: string;
}

export interface Thread<C> {
  comment: C;
  /** What it replies to, where the indentation does not show that. */
  answers?: C;
  replies: Thread<C>[];
}

/** Deeper replies stay at this level, so that a long exchange still fits a phone. */
export const DEEPEST = 3;

/** Comments under what they reply to, oldest first. One whose parent is not among them starts a thread. */
export function threadsOf<C extends Comment>(comments: C[]): Thread<C>[] {
  const ids = new Set(comments.map(({ id }) => id));
  const inOrder = comments.toSorted(
    (a, b) => Date.parse(a.createdAt) - Date.parse(b.createdAt) || a.id - b.id,
  );
  const byParent = Map.groupBy(inOrder, ({ parentId }) =>
    parentId !== null && ids.has(parentId) ? parentId : null,
  );
  const placed = new Set<C>();

  function place(comment: C, among: Thread<C>[], depth: number, answers?: C): void {
    if (placed.has(comment)) return;
    placed.add(comment);
    const thread: Thread<C> = { comment, answers, replies: [] };
    among.push(thread);
    for (const reply of byParent.get(comment.id) ?? []) {
      if (depth < DEEPEST) place(reply, thread.replies, depth + 1);
      else place(reply, among, depth, comment);
    }
  }

  const threads: Thread<C>[] = [];
  // The second round finds imported comments that name each other as parents.
  for (const comment of [...(byParent.get(null) ?? []), ...inOrder]) place(comment, threads, 1);
  return threads;
}
