import { ensureSyntaxTree } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { blocks } from "./live/blocks.ts";
import { decorate } from "./live/marks.ts";
import { hold, revealed } from "./live/revealed.ts";
import { markdownSyntax } from "./syntax.ts";
import { documents } from "./testing/documents.ts";

function stateOf(doc, cursor) {
  const state = EditorState.create({ doc, extensions: [markdownSyntax, revealed, blocks] });
  ensureSyntaxTree(state, doc.length, 60_000);
  return state.update(cursor < 0 ? {} : { selection: { anchor: cursor } }).state;
}

/** What is hidden or drawn by a widget, in order. */
function replaced(state) {
  const found = [];
  const sets = [
    state.field(blocks).decorations,
    decorate(state, { from: 0, to: state.doc.length }, () => []).marks,
  ];
  for (const set of sets) {
    set.between(0, state.doc.length, (from, to, { point, spec }) => {
      const isInside = found.some((outer) => outer.block && outer.from <= from && to <= outer.to);
      const widget = spec.widget?.constructor.name.replace("Widget", "");
      if (point && !isInside) found.push({ from, to, widget, block: spec.block && from < to });
    });
  }
  return found.sort((a, b) => a.from - b.from);
}

function seen(state) {
  let [text, at] = ["", 0];
  for (const { from, to, widget } of replaced(state)) {
    text += state.sliceDoc(at, Math.max(at, from)) + (widget ? `‹${widget}›` : "");
    at = Math.max(at, to);
  }
  return text + state.sliceDoc(at);
}

test.each([
  ["## A **b** ~~c~~ ==d== `e` \\*", "A b c d e *"],
  ["## A¦ **b**", "## A b"],
  ["**a**¦ *b*", "**a** b"],
  ["**注意：**请保存，看**“这里”**吧", "注意：请保存，看“这里”吧"],
  ["a==1 and b==2 for $5 or $10", "a==1 and b==2 for $5 or $10"],
  ["[a](/b) [c][d] [e] [f][g]\n\n[d]: /x", "a c [e] [f][g]\n\n[d]: /x"],
  ["![a](/b.png) ![c][d]\n\n[D]: /x.png", "‹Picture› ‹Picture›\n\n[D]: /x.png"],
  ["![a¦](/b.png)", "![a](/b.png)‹Picture›"],
  ["![a](javascript:x)", "![a](javascript:x)"],
  ["- [x] a $b_1$", "‹Task› a ‹Formula›"],
  ["a\n$$\n- b\n$$\nc", "a\n‹Formula›\nc"],
  ["$$\nb¦\n$$", "$$\nb\n$$‹Formula›"],
  ["$$\n\n# Still a heading", "$$\n\nStill a heading"],
  ["|a|\n|-|\n|**b**|", "‹Table›"],
  ["|a|\n|-|\n|**b**|¦", "|a|\n|-|\n|**b**|"],
  ['```js title="a.js"\n**b**\n```', "a.js\n**b**\n"],
  ["```mermaid\ngraph\n```", "‹Rendered›"],
])("%j is seen as %j", (marked, expected) => {
  expect(seen(stateOf(marked.replace("¦", ""), marked.indexOf("¦")))).toBe(expected);
});

test("nothing at or beside the cursor is ever hidden", () => {
  const property = fc.property(documents, fc.nat(), (doc, number) => {
    const cursor = number % (doc.length + 1);
    const hidden = replaced(stateOf(doc, cursor)).filter(({ from, to }) => from < to);
    expect(hidden.filter(({ from, to }) => from <= cursor && cursor <= to)).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 1_000 });
});

test("marks stay as they are while the mouse selects", () => {
  const held = stateOf("a **b**", 0).update({ effects: hold.of(true) }).state;
  const moved = held.update({ selection: { anchor: 5 } }).state;
  expect([seen(moved), seen(moved.update({ effects: hold.of(false) }).state)]).toEqual(["a b", "a **b**"]);
});
