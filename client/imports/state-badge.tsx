import type { VNode } from "preact";
import type { ImportSummary } from "#core/api/imports.ts";
import { hasEnded } from "#core/task-status.ts";
import { t } from "../shell/language.ts";
import { states } from "./messages.ts";

const tones: Partial<Record<keyof typeof states, string>> = { import: "success", failed: "danger" };

function stateOf(task: ImportSummary): keyof typeof states {
  if (!hasEnded(task)) return "running";
  if (task.undoneBy) return "undone";
  if (task.status === "succeeded") return task.mode;
  return task.errorCode === "IMPORT_CANCELLED" ? "cancelled" : "failed";
}

export function StateBadge({ task }: { task: ImportSummary }): VNode {
  const state = stateOf(task);
  return <span class={`badge ${tones[state] ?? ""}`}>{t(states[state])}</span>;
}
