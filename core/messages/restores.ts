import type { ChangeAction, ChangeCounts } from "../api/restores.ts";
import type { Text } from "../language.ts";

/** In the order that a list of changes shows them: the most public first. */
export const actionNames: Record<ChangeAction, Text> = {
  published: { en: "published", zh: "公开" },
  withdrawn: { en: "withdrawn", zh: "撤下" },
  changed: { en: "changed", zh: "更改" },
  added: { en: "added", zh: "新增" },
};

/** What the app and the CLI both say of a restore's changes to one record set. */
export function countedChanges(counts: ChangeCounts): Text {
  const some = (Object.keys(actionNames) as ChangeAction[]).filter((action) => counts[action] > 0);
  return {
    en: some.map((action) => `${counts[action]} ${actionNames[action].en}`).join(", "),
    zh: some.map((action) => `${actionNames[action].zh} ${counts[action]} 项`).join("，"),
  };
}
