import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import type { ImportReport, ImportSummary, ImportTask } from "#core/api/imports.ts";
import { limits } from "#core/limits.ts";
import { importMessages } from "#core/messages/imports.ts";
import { formatCount } from "../shell/format.ts";
import { t } from "../shell/language.ts";
import { Button } from "../ui/button.tsx";
import { messages } from "./messages.ts";
import { messages as restoreMessages } from "./restore-messages.ts";

interface Line {
  item: string;
  url: string | null;
  text: string;
}

interface LinesProps {
  title: string;
  lines: Line[];
  total: number;
  loadMore(): Promise<void>;
}

const FIRST_ITEMS = 20;
const MORE_ITEMS = 200;

/** The lines of a report, gathered under the post or file that they are about. */
function Lines({ title, lines, total, loadMore }: LinesProps): VNode | null {
  const shown = useSignal(FIRST_ITEMS);
  if (total === 0) return null;
  const items = [...Map.groupBy(lines, ({ item, url }) => `${url} ${item}`)];
  const hasMore = shown.value < items.length || lines.length < Math.min(total, limits.importKeptLines);

  async function showMore(): Promise<void> {
    shown.value += MORE_ITEMS;
    if (shown.value > items.length) await loadMore();
  }

  return (
    <details class="report-lines" open>
      <summary>
        {title} ({formatCount(total)})
      </summary>
      <ul class="list">
        {items.slice(0, shown.value).map(([key, group]) => (
          <li key={key}>
            {group[0]?.url ? <a href={group[0].url}>{group[0].item}</a> : <span>{group[0]?.item}</span>}
            {group.map(({ text }, place) => (
              <p key={place} class="muted">
                {text}
              </p>
            ))}
          </li>
        ))}
      </ul>
      {hasMore && <Button onClick={showMore}>{t(messages.showMore)}</Button>}
      {!hasMore && lines.length < total && (
        <p>{t(messages.onlyCounted(formatCount(total - lines.length)))}</p>
      )}
    </details>
  );
}

/** What the task made, would make or removed, in a sentence. */
export function outcomeOf({ mode, totals, restore }: ImportSummary): string {
  if (restore?.mode === "replace") return t(restoreMessages.replaced(restore.sets.map(({ title }) => title)));
  if (mode === "undo") return t(messages.removed(importMessages.counts(totals.removed)));
  return t((mode === "preview" ? messages.willAdd : messages.added)(importMessages.counts(totals.created)));
}

interface ReportProps extends Pick<LinesProps, "loadMore"> {
  task: ImportTask;
  report: ImportReport;
}

export function ReportLines({ task, report, loadMore }: ReportProps): VNode {
  const skipped = report.skipped.map(({ item, url, reason }) => ({ item, url, text: reason }));
  const warnings = report.warnings.map(({ item, url, message }) => ({
    item,
    url: task.undoneBy ? null : url,
    text: message,
  }));
  const warningsTitle = t(task.mode === "undo" ? messages.kept : messages.warnings);
  return (
    <>
      <Lines title={t(messages.skipped)} lines={skipped} total={report.skippedTotal} loadMore={loadMore} />
      <Lines title={warningsTitle} lines={warnings} total={report.warningsTotal} loadMore={loadMore} />
    </>
  );
}
