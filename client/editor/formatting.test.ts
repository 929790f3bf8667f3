import { ensureSyntaxTree } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import { expect, test } from "vitest";
import * as blockCommands from "./block-commands.ts";
import { closeInCode } from "./code-commands.ts";
import * as formatting from "./formatting.ts";
import { markdownSyntax } from "./syntax.ts";
import * as tableCommands from "./table-commands.ts";

const commands = { ...formatting, ...blockCommands, ...tableCommands, heading: formatting.heading(1) };

/** Runs a command on a text whose selection is written «like this». */
function run(command, marked) {
  const selection = { anchor: marked.indexOf("«"), head: marked.indexOf("»") - 1 };
  let state = EditorState.create({ doc: marked.replace(/[«»]/g, ""), selection, extensions: markdownSyntax });
  ensureSyntaxTree(state, state.doc.length, 60_000);
  state = state.update().state;
  command({ state, dispatch: (transaction) => ({ state } = transaction) });
  const { from, to } = state.selection.main;
  return `${state.sliceDoc(0, from)}«${state.sliceDoc(from, to)}»${state.sliceDoc(to)}`;
}

test.each([
  ["bold", "a «word» b", "a **«word»** b"],
  ["bold", "a« word »b", "a **«word»** b"],
  ["bold", "«»", "**«»**"],
  ["bold", "**«»**", "«»"],
  ["bold", "**«word»**", "«word»"],
  ["bold", "«**word**»", "«word»"],
  ["bold", "*«word»*", "***«word»***"],
  ["bold", "«one\n\ntwo»", "**«one**\n\n**two»**"],
  ["bold", "«- one\n- two»", "- **«one**\n- **two»**"],
  ["bold", "**«one**\n\n**two»**", "«one\n\ntwo»"],
  ["bold", "say **loud«»**", "say **loud**«»"],
  ["bold", "say **loud «»**", "say **loud** «»"],
  ["bold", "**a** b «»**c**", "**a** b **«»****c**"],
  ["italic", "* **a *b«»***", "* **a *b*«»**"],
  ["code", "`a«»`", "`a`«»"],
  ["marked", "«a»", "==«a»=="],
  ["quote", "«a\n\nb»", "> «a\n> \n> b»"],
  ["quote", "> «a\n>\n> b»", "«a\n\nb»"],
  ["table", "a«»b\nc", "ab\n\n| «Column 1» | Column 2 |\n| --- | --- |\n|  |  |\n\nc"],
  ["enter", "- a«»", "- a\n- «»"],
  ["enter", "- a\n- «»", "- a\n\n«»"],
  ["enter", "1. a\n2. b\n3. «»", "1. a\n2. b\n\n«»"],
  ["enter", "- [ ] a\n- [ ] «»", "- [ ] a\n\n«»"],
  ["enter", "- a\n  - b\n  - «»", "- a\n  - b\n- «»"],
  ["enter", "> a\n> «»", "> a\n\n«»"],
  ["enter", "|a|b|\n|-|-|\n|c|d«»|", "|a|b|\n|-|-|\n|c|d|\n| «» |  |"],
  ["enter", "|a«»|b|\n|-|-|\n|c|d|", "|a|b|\n|-|-|\n|«c»|d|"],
  ["enter", "|a|«b»|\n|-|-|\n|c|d|", "|a|b|\n|-|-|\n|«c»|d|"],
  ["enter", "|a|b«»|c|\n|-|-|-|\n|d|e|f|", "|a|b|c|\n|-|-|-|\n|d|«e»|f|"],
  ["enter", "|a|b|\n|-|-|\n|c«»|d|", "|a|b|\n|-|-|\n|c|d|\n| «» |  |"],
  ["enter", "|a«»|b|\n|-|-|", "|a|b|\n|-|-|\n| «» |  |"],
  ["enter", "|a|b|\n|-|-|\n| «» |  |", "|a|b|\n|-|-|\n\n«»"],
  ["tabForward", "|a|b«»|\n|-|-|\n|c\\|d|e|", "|a|b|\n|-|-|\n|«c\\|d»|e|"],
  ["tabForward", "|a|b|\n|-|-|\n|c|d«»|", "|a|b|\n|-|-|\n|c|d|\n| «» |  |"],
  ["tabForward", "|a|b|\n|-|-|\n|  | «» |", "|a|b|\n|-|-|\n|  | «» |"],
  ["tabForward", "```\na«»\n```", "```\n  a«»\n```"],
  ["tabForward", "```\n«»\n```", "```\n  «»\n```"],
  ["tabForward", "```«»\na\n```", "```«»\na\n```"],
  ["tabBack", "```\n  «a\n    b»\n```", "```\n«a\n  b»\n```"],
  ["tabBack", "|a|«b»|\n|-|-|", "|«a»|b|\n|-|-|"],
  ["tabForward", "- a\n- b«»\n  - c", "- a\n  - b«»\n    - c"],
  ["tabForward", "1. a\n2. «»", "1. a\n   1. «»"],
  ["tabForward", "- a«»", "- a«»"],
  ["tabBack", "> - a\n>   - b«»", "> - a\n> - b«»"],
  ["italic", "**«word»**", "***«word»***"],
  ["italic", "***«word»***", "**«word»**"],
  ["code", "«a»", "`«a»`"],
  ["code", "«a\n```\nb»", "````«»\na\n```\nb\n````"],
  ["link", "«text»", "[text](«https://»)"],
  ["link", "«https://a.example/»", "[«»](https://a.example/)"],
  ["list", "«»", "- «»"],
  ["list", "«a\n\nb\n»c", "- «a\n\n- b\n»c"],
  ["list", "- «a\n  - b»", "«a\n  b»"],
  ["orderedList", "- «a\n- b»", "1. «a\n2. b»"],
  ["nextHeading", "a«»", "## a«»"],
  ["nextHeading", "## a«»", "### a«»"],
  ["nextHeading", "#### a«»", "a«»"],
  ["heading", "## a«»", "# a«»"],
  ["heading", "# a«»", "a«»"],
])("%s on %j", (name, before, after) => {
  expect(run(commands[name], before)).toBe(after);
});

test.each([
  ["`", "```\nif a:\n    b\n    ``«»", "```\nif a:\n    b\n```«»"],
  ["`", "- a\n  ```\n    b\n    ``«»\n- c", "- a\n  ```\n    b\n  ```«»\n- c"],
  ["}", "```\n\ta {\n\t\tb {\n\t\t}\n\t\t«»\n```", "```\n\ta {\n\t\tb {\n\t\t}\n\t}«»\n```"],
  ["}", "```\na {\n} else {\n  «»", "```\na {\n} else {\n}«»"],
])("%s typed at the end of %j goes back under what it closes", (typed, before, after) => {
  expect(run(closeInCode(typed), before)).toBe(after);
});

test.each([
  ["`", "````\n  ``«»"],
  ["`", "- a\n  ``«»"],
  ["}", "```\n  a\n  «»"],
  ["}", "a {\n  «»"],
])("%s typed at the end of %j closes nothing, and is left to be typed as it is", (typed, text) => {
  expect(run(closeInCode(typed), text)).toBe(text);
});
