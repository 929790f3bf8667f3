import { and, gt, sql } from "drizzle-orm";
import { pendingSettingsSchema } from "#core/api/working-copies.ts";
import type { RecordOf } from "#core/archive/record-sets.ts";
import { limits } from "#core/limits.ts";
import { recordSet } from "../platform/record-set.ts";
import { restoreRows } from "../platform/restore.ts";
import { among } from "../platform/statements.ts";
import { placeOf } from "./archive.ts";
import { messages } from "./messages.ts";
import { posts, workingCopies } from "./table.ts";
import { dropWorkingCopies, fitsSnapshot, nextCopyVersion, workingCopyStatements } from "./working-copy.ts";

const { postId, userId, title, excerpt, bodyMarkdown, settings, postVersion, updatedAt } = workingCopies;

const restore = restoreRows({
  table: workingCopies,
  key: ["postId"],
  compared: ["title", "excerpt", "bodyMarkdown", "settings"],
  toRow(record: RecordOf<"workingCopies">, restoring) {
    const postId = restoring.postId(record.postId);
    if (postId === null) return null;
    const { title, excerpt, postVersion, updatedAt } = record;
    const chosen = pendingSettingsSchema.safeParse(record.settings);
    if (!chosen.success) restoring.warn(title, messages.badPendingSettings);
    const settings = chosen.data ?? {};
    // A cover that did not come along is no longer a choice.
    if (settings.coverMediaId) settings.coverMediaId = restoring.imageId(settings.coverMediaId) ?? undefined;
    const row = { postId, title, excerpt, bodyMarkdown: restoring.relink(record.bodyMarkdown), settings };
    if (fitsSnapshot(row) && title.length <= limits.titleCharacters) {
      return { ...row, postVersion, updatedAt, version: nextCopyVersion() };
    }
    restoring.skip(title, messages.copyTooLong);
    return null;
  },
  nameOf: (copy) => copy.title,
  proseOf: (copy) => [copy.excerpt, copy.bodyMarkdown].filter(Boolean).join("\n\n") || copy.title,
  isPublic: false,
  keepsPost: true,
  // Otherwise the editor would open a post that was finished since with yesterday's half of it.
  async overtaken({ db }, copies, cutoffAt) {
    const ids = copies.map((copy) => copy.postId);
    const saved = await db
      .select({ id: posts.id, at: posts.updatedAt })
      .from(posts)
      .where(and(among(posts.id, ids), gt(posts.updatedAt, cutoffAt)));
    return copies.filter((copy) => saved.some(({ id, at }) => id === copy.postId && at > copy.updatedAt));
  },
  write: async ({ userId }, copies) => workingCopyStatements(userId, copies),
  remove: dropWorkingCopies,
});

const ofItsPost = (column: unknown) => sql`(select ${column} from ${posts} where ${posts.id} = ${postId})`;

export const workingCopiesSet = recordSet({
  name: "workingCopies",
  tables: [workingCopies],
  fields: { postId, title, excerpt, bodyMarkdown, settings, postVersion, updatedAt },
  from: (owner) => sql`${workingCopies} where ${userId} = ${owner}`,
  orderBy: [postId],
  records: (rows) => rows.map((row) => ({ id: row.postId, ...row })),
  personal: {},
  uploads: [
    {
      ownerType: "workingCopy",
      hiddenBy: "post",
      table: workingCopies,
      id: postId,
      userId,
      title,
      inTrash: sql`${ofItsPost(posts.deletedAt)} is not null`,
      markdown: bodyMarkdown,
      isPublic: () => sql`false`,
      place: (use) => placeOf(use, messages.inWorkingCopy),
    },
  ],
  restore,
});
