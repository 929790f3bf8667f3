import { and, eq, gt } from "drizzle-orm";
import type { Database } from "../platform/database.ts";
import { exportTasks } from "./table.ts";

/** The ids of the uploads that the user's exports and backups have named as damaged. */
export async function reportedDamaged(db: Database, userId: number): Promise<number[]> {
  const tasks = await db
    .select({ missing: exportTasks.missing })
    .from(exportTasks)
    .where(and(eq(exportTasks.userId, userId), gt(exportTasks.missingCount, 0)));
  return tasks
    .flatMap(({ missing }) => missing)
    .flatMap((lost) => (lost.reason === "damaged" ? lost.mediaId : []));
}
