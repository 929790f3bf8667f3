import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import type { ImportReport, ImportTask } from "#core/api/imports.ts";
import { formatCount } from "../shell/format.ts";
import { t } from "../shell/language.ts";
import { Button } from "../ui/button.tsx";
import { toastError } from "../ui/prompts.ts";
import type { Following } from "./following.ts";
import { messages, seriousnessNames } from "./task-messages.ts";

type Group = ImportReport["groups"][number];

interface Line {
  item: string;
  url: string | null;
  text: string;
}

const FIRST_ITEMS = 5;
const MORE_ITEMS = 200;
/** A report with no more lines than this is shown open. In a longer one, only its first group is. */
const SHORT_REPORT = 12;

const tones: Record<Group["seriousness"], string> = { lost: "danger", check: "warning", note: "" };

interface GroupProps {
  group: Group;
  lines: Line[];
  startsOpen: boolean;
  /** Loads pages of the report until it has that many of this group's lines. */
  load(lines: number): Promise<void>;
}

/** One cause, with its lines gathered under the post or file that they are about. */
function ReportGroup({ group, lines, startsOpen, load }: GroupProps): VNode {
  const shown = useSignal(FIRST_ITEMS);
  const items = [...Map.groupBy(lines, ({ item, url }) => `${url} ${item}`)];

  async function showMore(): Promise<void> {
    shown.value += MORE_ITEMS;
    await load(Math.min(group.count, shown.value > items.length ? lines.length + 1 : 0));
  }

  return (
    <details class="report-group" open={startsOpen} onToggle={() => load(1).catch(toastError)}>
      <summary>
        {group.title} ({formatCount(group.count)}){" "}
        <span class={`badge ${tones[group.seriousness]}`}>{t(seriousnessNames[group.seriousness])}</span>
      </summary>
      <ul class="list">
        {items.slice(0, shown.value).map(([key, about]) => (
          <li key={key}>
            {about[0]?.url ? <a href={about[0].url}>{about[0].item}</a> : <span>{about[0]?.item}</span>}
            {about.map(({ text }, place) => (
              <p key={place} class="muted">
                {text}
              </p>
            ))}
          </li>
        ))}
      </ul>
      {(shown.value < items.length || lines.length < group.count) && (
        <Button onClick={showMore}>{t(messages.showMore)}</Button>
      )}
    </details>
  );
}

interface ReportProps {
  task: ImportTask;
  report: ImportReport;
  following: Following;
}

export function ReportGroups({ task, report, following }: ReportProps): VNode | null {
  const { groups, skipped, warnings } = report;
  if (groups.length === 0) return null;
  const linesOf = (group: Group): Line[] => [
    ...group.skipped
      .flatMap((place) => skipped[place] ?? [])
      .map(({ item, url, reason }) => ({ item, url, text: `${t(messages.skipped)}${reason}` })),
    ...group.warnings
      .flatMap((place) => warnings[place] ?? [])
      .map(({ item, url, message }) => ({ item, url: task.undoneBy ? null : url, text: message })),
  ];
  const listed = groups.reduce((sum, { count }) => sum + count, 0);
  const unlisted = report.skippedTotal + report.warningsTotal - listed;
  return (
    <div class="report">
      {groups.map((group, place) => (
        <ReportGroup
          key={group.cause}
          group={group}
          lines={linesOf(group)}
          startsOpen={listed <= SHORT_REPORT || (place === 0 && group.seriousness !== "note")}
          load={(wanted) => following.loadLines(group.cause, wanted)}
        />
      ))}
      {unlisted > 0 && <p>{t(messages.onlyCounted(formatCount(unlisted)))}</p>}
    </div>
  );
}
