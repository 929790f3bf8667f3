import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import type { Stats } from "#core/api/stats.ts";
import { formatCount, formatDate } from "../shell/format.ts";
import { t } from "../shell/language.ts";
import { type Bar, barsOf, scaleTop } from "./bars.ts";
import { messages } from "./messages.ts";

const timeOf = ({ from, to }: Bar): string =>
  from === to ? formatDate(from) : `${formatDate(from)} – ${formatDate(to)}`;

/** Bars that a pointer or a finger reads off, and the same numbers as a table for keyboards and screen readers. */
export function Chart({ days }: Pick<Stats, "days">): VNode {
  const bars = barsOf(days);
  const top = scaleTop(Math.max(...bars.map((bar) => bar.views)));
  const pointedAt = useSignal<number | undefined>(undefined);
  const pointed = bars[pointedAt.value ?? -1];

  function point({ clientX, currentTarget }: PointerEvent): void {
    const { left, width } = (currentTarget as Element).getBoundingClientRect();
    pointedAt.value = Math.floor(((clientX - left) / width) * bars.length);
  }

  function leave({ pointerType }: PointerEvent): void {
    // A finger leaves as soon as it has tapped.
    if (pointerType === "mouse") pointedAt.value = undefined;
  }

  return (
    <>
      <div class="views-chart" role="img" aria-label={t(messages.chart)}>
        <p class="reading">
          {pointed && `${timeOf(pointed)} · ${t(messages.views(formatCount(pointed.views)))}`}
        </p>
        <div class="scale">
          {[top, top / 2, 0].map((mark) => (
            <span key={mark}>{formatCount(mark)}</span>
          ))}
        </div>
        <div class="bars" onPointerDown={point} onPointerMove={point} onPointerLeave={leave}>
          {bars.map((bar) => (
            <span key={bar.to} class={bar === pointed ? "pointed" : undefined}>
              {bar.views > 0 && <span style={{ height: `${(100 * bar.views) / top}%` }} />}
            </span>
          ))}
        </div>
        <div class="ends">
          <span>{formatDate(days[0]?.date ?? "")}</span>
          <span>{formatDate(days.at(-1)?.date ?? "")}</span>
        </div>
      </div>
      <details class="views-details">
        <summary>{t(messages.asTable)}</summary>
        <Counts
          heading={t(messages.date)}
          rows={bars.toReversed().map((bar) => ({ key: bar.to, label: timeOf(bar), views: bar.views }))}
        />
      </details>
    </>
  );
}

interface CountsProps {
  heading: string;
  rows: { key: string | number; label: VNode | string; views: number }[];
}

/** Things and their views, each with a line as long as its share of the largest. */
export function Counts({ heading, rows }: CountsProps): VNode {
  const most = Math.max(1, ...rows.map((row) => row.views));
  return (
    <table class="views-table">
      <thead>
        <tr>
          <th scope="col">{heading}</th>
          <th scope="col">{t(messages.viewsHeading)}</th>
        </tr>
      </thead>
      <tbody>
        {rows.map(({ key, label, views }) => (
          <tr key={key}>
            <th scope="row" style={{ backgroundSize: `${(100 * views) / most}% 3px` }}>
              {label}
            </th>
            <td>{formatCount(views)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
