import type { BackupPlan } from "./api/backups.ts";
import type { Text } from "./language.ts";

// Apart from the schemas, which the app does not load.
export const scheduleNames: Record<BackupPlan["schedule"], Text> = {
  off: { en: "Off", zh: "关闭" },
  daily: { en: "Daily", zh: "每天" },
  weekly: { en: "Weekly", zh: "每周" },
};
