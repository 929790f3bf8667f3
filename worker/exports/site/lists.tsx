import type { ComponentChildren, VNode } from "preact";
import { renderToString } from "preact-render-to-string";
import { around, type Frame } from "#core/templates/frame.tsx";
import { Group } from "#core/templates/lists.tsx";
import type { View } from "#core/templates/view.ts";
import { KiB } from "#core/units.ts";
import { appendAll, type Build, entry, once, type Section } from "../writer/section.ts";
import { copyIn, type OfflineCopy } from "./copy.ts";
import { messages } from "./messages.ts";
import { offlinePage } from "./view.tsx";

const PIECE_CHARACTERS = 256 * KiB;

/** Sorts as text, the later instant and then the higher id first. */
export function newestFirst(instant: string, id: number): string {
  const countDown = (value: number): string => String(5e15 - value);
  return `${countDown(Date.parse(instant))} ${countDown(id)}`;
}

interface ListLine {
  /** Lines are written in the order of their keys. */
  key: string;
  group: { title: string; id?: string };
  List(props: { children: ComponentChildren }): VNode;
  line: VNode;
}

/** Lines are gathered in id order as their records pass, and written out later. `path` is their page's. */
export function addLine({ workspace }: Build, path: string, { key, group, List, line }: ListLine): void {
  const heading = around((slot) => (
    <Group {...group}>
      <List>{slot}</List>
    </Group>
  ));
  workspace.addLine(path, { key, heading: JSON.stringify(heading), html: renderToString(line) });
}

const groupOf = (line?: { heading: string }): [start: string, end: string] =>
  line ? JSON.parse(line.heading) : ["", ""];

/** The place is the last line written. A group starts wherever a line's differs from that of the line before. */
function lines(path: string): Section {
  return async (build, place) => {
    let last = build.workspace.line(place);
    let html = "";
    for (const line of build.workspace.linesAfter(path, last?.key ?? "", PIECE_CHARACTERS)) {
      if (line.heading !== last?.heading) html += groupOf(last)[1] + groupOf(line)[0];
      html += `${line.html}\n`;
      last = line;
    }
    const nothing = <p class="aside">{messages.nothing[copyIn(build).language]}</p>;
    await appendAll(build, [html || (last ? groupOf(last)[1] : renderToString(nothing))]);
    return html && last ? last.number : null;
  };
}

interface ListPage {
  path: string;
  frame(copy: OfflineCopy): Pick<Frame, "kind" | "title">;
  /** What stands above the lines. */
  top(copy: OfflineCopy, view: View): VNode | null;
}

export function listPage({ path, frame, top }: ListPage): Section[] {
  const side = (which: 0 | 1): Section =>
    once((build) => {
      const copy = copyIn(build);
      const page = offlinePage(copy, path, frame(copy), (view, slot) => (
        <>
          {which === 0 && top(copy, view)}
          {slot}
        </>
      ));
      return appendAll(build, [page[which]]);
    });
  return entry(path, [side(0), lines(path), side(1)]);
}
