import { sql } from "drizzle-orm";
import { backupPlanSchema, bucketAddressSchema } from "#core/api/backups.ts";
import type { BackupPlanRecord } from "#core/archive/backup-plan.ts";
import { scheduleNames } from "#core/backup-schedules.ts";
import { users } from "../accounts/table.ts";
import { recordSet } from "../platform/record-set.ts";
import { restoreObject } from "../platform/restore.ts";
import { keptBackups } from "./kept.ts";
import { messages } from "./messages.ts";
import { blankPlan, changePlan, readPlan } from "./plan.ts";
import { backupPlans, type PlanRow } from "./table.ts";

type Values = Pick<PlanRow, keyof typeof blankPlan>;

const restore = restoreObject<BackupPlanRecord, Values>({
  fields: {
    schedule: { name: messages.schedule, choices: scheduleNames },
    keep: { name: messages.keep },
    bucketAddress: { name: messages.bucketAddress },
  },
  schema: backupPlanSchema.extend({ bucketAddress: bucketAddressSchema.nullable() }).partial(),
  blank: () => blankPlan,
  async read({ db, userId }) {
    const values = (await readPlan(db, userId)) ?? blankPlan;
    // An older plan could switch these backups off, or keep fewer and so delete some.
    const stays = values.schedule !== "off" || (await keptBackups(db, userId)).length > 0;
    return { values, isStill: sql`true`, stays };
  },
  toValues: (record) => record as Values,
  write: async ({ db, userId, origin }, changes) => [changePlan(db, { ...changes, userId, origin })],
});

export const backupPlanSet = recordSet({
  name: "backupPlan",
  tables: [backupPlans],
  fields: {
    schedule: sql<string>`coalesce(${backupPlans.schedule}, ${blankPlan.schedule})`,
    keep: sql<number>`coalesce(${backupPlans.keep}, cast(${blankPlan.keep} as integer))`,
    bucketAddress: sql<Values["bucketAddress"]>`json(${backupPlans.bucketAddress})`,
  },
  from: (userId) =>
    sql`${users} left join ${backupPlans} on ${backupPlans.userId} = ${users.id} where ${users.id} = ${userId}`,
  orderBy: [users.id],
  records: (rows) => rows,
  personal: {},
  uploads: [],
  restore,
});
