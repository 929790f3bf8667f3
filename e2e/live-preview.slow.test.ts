import * as fc from "fast-check";
import { expect, test } from "vitest";
import { documents } from "../client/editor/testing/documents.ts";
import { axeViolations, phone, suiteBrowser, suiteSite } from "./harness/suite.ts";
import { button, eventually, inputMethod, openNote, pixel, textIn } from "./testing/writing.ts";

const site = await suiteSite();
const browser = await suiteBrowser();
const alice = await site.signUp("alice");

async function openPost(bodyMarkdown, options = {}) {
  const { id } = await alice.post({ bodyMarkdown, status: "draft" });
  const page = await browser.page(alice, options);
  await page.goto(`/me/posts/${id}`);
  const editor = page.getByRole("textbox", { name: "Body" });
  await editor.waitFor();
  return { page, editor };
}

/** How many keys one Undo takes back depends on the time between them, so there is only a most. */
async function undoTo(text, editor, mostSteps) {
  for (let step = 0; step < mostSteps && (await textIn(editor)) !== text; step++) {
    await editor.page().keyboard.press("Control+z");
  }
  expect(await textIn(editor)).toBe(text);
}

test("moving through and editing a text gives the same text as in source mode", async () => {
  const page = await browser.page(alice);
  const { editor } = await openNote(page);
  const pinyin = await inputMethod(page);
  const moves = ["ArrowLeft", "ArrowRight", "Control+ArrowLeft", "Control+ArrowRight", "Home", "End"];
  // Hidden marks move the column that Up and Down aim at, so each is followed by a key that settles it.
  const settled = ["ArrowUp End", "ArrowDown End", "ArrowUp End Home", "ArrowDown End Home"];
  const edits = "Backspace Delete Control+Backspace Enter Control+b x x Space * ` $ | # 茶".split(" ");
  const keys = fc.constantFrom(...moves, ...moves.map((move) => `Shift+${move}`), ...settled, ...edits);

  async function play(text, start, strokes) {
    await editor.evaluate(
      (content, [insert, anchor]) => {
        const { view } = content.cmTile.root;
        const changes = { from: 0, to: view.state.doc.length, insert };
        // Dated long ago, so that Undo does not take it back along with the first key.
        const annotations = view.state.update().constructor.time.of(0);
        view.dispatch({ changes, selection: { anchor }, annotations });
      },
      [text, start % (text.length + 1)],
    );
    for (const key of strokes.join(" ").split(" ")) {
      if (key === "茶") {
        for (const typed of ["c", "cha"]) await pinyin.compose(typed);
        await pinyin.commit(key);
      } else await page.keyboard.press(key);
    }
    await page.keyboard.insertText("¦");
    return textIn(editor);
  }

  // No line may wrap, which it would do at different places in the two modes.
  await page.evaluate(() => {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(
      ".cm-content { white-space: pre !important } .cm-line :is(.lp-picture, .formula, math) { display: inline !important }",
    );
    document.adoptedStyleSheets.push(sheet);
  });
  // Each of these lost text: the first its hidden marks, and the others a line break, in @codemirror/view 6.44.
  const examples = [
    ["ab\ncd \\* **e**", 1, ["Shift+End", "Shift+ArrowRight", "x"]],
    ["ab\ncd \\* **e**", 1, ["Shift+End", "Shift+ArrowRight", "茶"]],
    ["$$\na\n$$\nb", 5, ["|"]],
    ['<p><img src="/none.png"></p>a\n\nb', 28, ["Space"]],
  ];
  const strokes = fc.array(keys, { minLength: 12, maxLength: 20 });
  const property = fc.asyncProperty(documents, fc.nat(), strokes, async (text, number, strokes) => {
    expect(await page.locator(".cm-editor.live").count()).toBe(1);
    const live = await play(text, number, strokes);
    await undoTo(text, editor, 2 * strokes.length + 1);
    await page.keyboard.press("Control+/");
    expect(await page.locator(".cm-editor.live").count()).toBe(0);
    const source = await play(text, number, strokes).finally(() => page.keyboard.press("Control+/"));
    expect(live).toBe(source);
  });
  await fc.assert(property, { seed: 1, numRuns: 15, examples, endOnFailure: true });
  // Chromium tries to style what is composed over a selection, and the page's policy refuses that.
  browser.problems.splice(
    0,
    Infinity,
    ...browser.problems.filter((problem) => !problem.includes("inline style")),
  );
}, 400_000);

test("each kind of content looks as it will, and opens where it is clicked", async () => {
  const picture = await alice.upload("dot.png", pixel);
  const text = [
    "## Tea",
    `- [ ] Buy [leaves](/shop)\n\n![Dot](${picture.url})`,
    "| Kind | Heat |\n| - | -: |\n| **Green** | $80^\\circ$ |",
    "```js\nlet a\n```",
    "```mermaid\ngraph LR\nA-->B\n```",
  ].join("\n\n");
  const { page, editor } = await openPost(text, { viewport: { width: 1280, height: 1200 } });
  for (const part of ["td math", "td strong", ".hljs-keyword", ".diagram img", 'img[alt="Dot"]']) {
    await editor.locator(part).waitFor();
  }
  expect(await editor.textContent()).not.toMatch(/[#*$|`[\]]|shop/);
  expect(await axeViolations(page)).toEqual([]);
  expect(await textIn(editor)).toBe(text);

  await editor.getByRole("checkbox", { name: "To do" }).click();
  await editor.getByRole("cell", { name: "Green" }).click();
  await page.keyboard.type(" tea");
  expect(await textIn(editor)).toBe(text.replace("[ ]", "[x]").replace("**Green**", "**Green** tea"));

  for (const key of ["Control+End", "ArrowUp", "End", "["]) await page.keyboard.press(key);
  await editor.getByText("This diagram has a mistake on line 2").waitFor();
  await undoTo(text, editor, 6);

  await button(page, "Source mode").click();
  const other = await page.context().newPage();
  await other.goto(page.url());
  await other.getByText("[leaves](/shop)").waitFor();
});

test("a formula and code typed offline are drawn once the connection is back", async () => {
  const { page, editor } = await openPost("");
  await editor.click();
  await page.context().setOffline(true);
  await page.keyboard.insertText("```js\nlet a\n```\n\n$x$ and");
  await page.getByText("Saving failed.").waitFor();
  await page.context().setOffline(false);
  await page.keyboard.type(" $y$ too");
  for (const part of ["math", ".hljs-keyword"]) await editor.locator(part).first().waitFor();
});

test("nothing moves while an input method composes", async () => {
  const { page, editor } = await openPost("**a** ![](/none.png) $x$\n\n- **b");
  await editor.locator("math").waitFor();
  await editor.getByText("Picture not found").waitFor();
  await editor.press("Control+End");
  const shape = () =>
    editor.evaluate((content) => [...content.querySelectorAll("[class*=lp-]")].map((part) => part.className));
  const before = await shape();
  const pinyin = await inputMethod(page);
  // Committed, this closes the bold and leaves the cursor clear of it, so its marks would go.
  for (const typed of ["n", "ni**", "ni** `h` ao"]) await pinyin.compose(typed);
  expect([await shape(), await editor.textContent()]).toEqual([
    before,
    expect.stringContaining("**bni** `h` ao"),
  ]);
  await pinyin.commit("你** 好");
  await eventually(() => editor.textContent()).toContain("b你 好");
  expect(await textIn(editor)).toMatch(/- \*\*b你\*\* 好$/);
});

test("in a long post, Ctrl+F finds and replaces, Preview opens at the place, and the rest can be hidden", async () => {
  const filler = "A paragraph of filler.\n\n".repeat(2_000);
  const text = `${filler}The needle, a Needle.\n\n${"More.\n\n".repeat(50)}needle`;
  const { page, editor } = await openPost(text);
  const isInView = (locator) =>
    locator.evaluate((part) => {
      const { x, y, height } = part.getBoundingClientRect();
      return part.contains(document.elementFromPoint(x + 4, y + height / 2));
    });
  await page.getByText("8,055 words").waitFor();

  await page.keyboard.press("Control+f");
  await page.keyboard.type("needle");
  await page.getByText("1/3").waitFor();
  await eventually(() => isInView(editor.locator(".cm-searchMatch-selected"))).toBe(true);
  expect(await axeViolations(page)).toEqual([]);
  await button(page, "Match case").click();
  await page.getByLabel("Replace with").fill("$& \\n");
  await button(page, "Replace all").click();
  await page.getByText("Not found").waitFor();
  await page.keyboard.press("Escape");
  expect(await textIn(editor)).toBe(text.replaceAll("needle", () => "$& \\n"));
  await page.keyboard.press("Control+z");
  expect(await textIn(editor)).toBe(text);

  await button(page, "Preview").click();
  await eventually(() => isInView(page.locator(".editor-preview").getByText("The needle"))).toBe(true);
  await button(page, "Preview").click();
  await page.keyboard.type("pin");
  await eventually(() => isInView(editor.getByText("The pin, a Needle."))).toBe(true);

  await button(page, "Hide all but the text").click();
  expect(await isInView(button(page, "Quick Note"))).toBe(false);
  await page.keyboard.type("s");
  await page.keyboard.press("Escape");
  await page.evaluate(() => scrollTo(0, 0));
  expect([await isInView(button(page, "Quick Note")), await textIn(editor)]).toEqual([
    true,
    expect.stringContaining("The pins,"),
  ]);
});

test("a paste becomes Markdown, but not with Shift or into code, and its pictures are uploaded", async () => {
  const { page, editor } = await openPost("Start", { permissions: ["clipboard-read", "clipboard-write"] });
  const copy = (html, plain) =>
    page.evaluate((item) => navigator.clipboard.write([new ClipboardItem(item)]), {
      "text/html": html,
      "text/plain": plain,
    });
  await editor.press("Control+End");
  await copy('<h2>Tea</h2><p><a href="https://a.example/">Link</a></p>', "Tea Link");
  const converted = "Start\n\n## Tea\n\n[Link](https://a.example/)";
  // The first paste fetches the converter, and the second has it.
  for (let round = 0; round < 2; round++) {
    await page.keyboard.press("Control+v");
    await eventually(() => textIn(editor)).toBe(converted);
    await page.keyboard.press("Control+z");
    expect(await textIn(editor)).toBe("Start");
  }
  await page.keyboard.press("Control+Shift+V");
  await page.keyboard.type("\n```\n");
  await page.keyboard.press("Control+v");
  await eventually(() => textIn(editor)).toBe("StartTea Link\n```\nTea Link");

  await page.keyboard.press("Control+a");
  await page.keyboard.press("Delete");
  await copy(`<p>a</p><p><img src="data:image/png;base64,${pixel.toString("base64")}"></p><p>b</p>`, "a b");
  await page.keyboard.press("Control+v");
  await eventually(() => textIn(editor)).toMatch(/^a\n\n!\[\w+\]\(\/static\/media\/\S+\)\n\nb$/);
});

test("on a phone every tool is in reach, and the library's picture gets a paragraph", async () => {
  const picture = await alice.upload("shelf.png", Buffer.concat([pixel, Buffer.from("x")]));
  const { page, editor } = await openPost("ab", { viewport: phone, isMobile: true, hasTouch: true });
  const frame = await page.locator(".editor").boundingBox();
  for (const tool of await page.locator(".editor").getByRole("button").all()) {
    const { x, width } = await tool.boundingBox();
    expect([x >= frame.x, x + width <= frame.x + frame.width + 0.5, width >= 24]).not.toContain(false);
  }
  await editor.press("ArrowRight");
  await button(page, "Insert a picture you have uploaded").tap();
  await page.getByRole("dialog").getByText(picture.filename).tap();
  await page.getByRole("dialog").waitFor({ state: "detached" });
  await page.keyboard.type("!");
  expect((await textIn(editor)).replace(/!\[\w+\]/, "")).toBe(`a\n\n(${picture.url})\n\n!b`);
});
