import { z } from "zod";

/** The bucket's keys are never here. A restore checks each field as the API would. */
export const backupPlanRecord = z.object({
  schedule: z.string().default("off"),
  keep: z.number().default(7),
  bucketAddress: z.record(z.string(), z.string()).nullable().default(null),
});
export type BackupPlanRecord = z.infer<typeof backupPlanRecord>;
