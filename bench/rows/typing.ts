import { startBrowser } from "../../e2e/harness/browser.ts";
import { prose } from "../data.ts";
import type { Figure, Scale } from "../figure.ts";
import { inTurns } from "../measure.ts";
import { startBenchSite } from "../site.ts";

const KEY_MS = 60;

/** What live preview draws, to go between paragraphs. */
const dressed = [
  "",
  "| Kind | Heat |\n| - | - |\n| **Green** | $80^\\circ$ |",
  "- [ ] A [link](/a) and `code`\n- *More*",
  "```js\nconst minutes = 4;\n```",
  "$$\ne^{-kt}\n$$",
  "",
].join("\n\n");

// At 60 frames a second, a gap of two frames' time is one dropped frame.
const countDroppedFrames = `{
  let last;
  globalThis.dropped = 0;
  requestAnimationFrame(function frame(now) {
    globalThis.dropped += Math.max(0, Math.round((now - (last ?? now)) / (1000 / 60)) - 1);
    last = now;
    requestAnimationFrame(frame);
  });
}`;

export async function* typingRow(scale: Scale): AsyncIterable<Figure> {
  await using site = await startBenchSite();
  await using stack = new AsyncDisposableStack();
  const browser = stack.adopt(await startBrowser(), (started) => started.stop());
  const keys = prose(1, 300).slice(-scale(60, 30, 200));

  const droppedIn = (note: string) => async (): Promise<number> => {
    await site.alice.api("PUT", "/api/me/quick-note", { content: note.slice(0, -2 * keys.length) });
    const page = await browser.page(site.alice);
    await page.goto("/me");
    await page.getByRole("button", { name: "Quick Note" }).first().click();
    await page.getByRole("dialog").getByRole("textbox").press("ControlOrMeta+End");
    // The first keys meet the dialog's opening and the first parse of the note.
    await page.keyboard.type(keys.slice(0, 20), { delay: KEY_MS });
    await page.evaluate(countDroppedFrames);
    await page.keyboard.type(keys, { delay: KEY_MS });
    const dropped = await page.evaluate<number>("dropped");
    await browser.closePages();
    return dropped;
  };

  const long = prose(0, 200_000);
  const shapes = {
    paragraphs: long,
    "one paragraph": long.replaceAll("\n\n", ".\n").replaceAll("##", "On"),
    "tables, code and formulas": long.replaceAll("\n\n", dressed).slice(0, long.length),
    "one line": long.replaceAll("\n", " "),
  };
  for (const [shape, note] of Object.entries(shapes)) {
    const [value, short] = await inTurns(scale(1, 1, 3), droppedIn(note), droppedIn(note.slice(0, 2_000)));
    yield {
      work: `Frames dropped in typing ${keys.length} keys after 200,000 characters in ${shape}, with live preview`,
      unit: "frames",
      value,
      baseline: { name: "in a short note", value: short },
      target: { within: 0 },
    };
  }
}
