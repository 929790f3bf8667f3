import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "vitest";
import { startFirefox, startWebKit } from "./harness/other-browsers.ts";
import { suiteSite, until } from "./harness/suite.ts";
import { eventually } from "./testing/writing.ts";

const site = await suiteSite();

const keyCodes = { "\n": "\uE007", "\t": "\uE004" };
const control = "\uE009";

/** A person at the browser: real clicks and real keys. */
function personAt({ send }) {
  const run = (script, ...args) =>
    send("ExecuteScript", { script: `return (${script})(...arguments)`, args });
  const keys = (actions) => send("PerformActions", { actions: [{ type: "key", id: "keys", actions }] });
  const stroke = (value) => ["keyDown", "keyUp"].map((type) => ({ type, value }));

  /** Waits for the last visible element of a kind with these words, and gives its middle. */
  const find = (selector, words = "") =>
    until(() =>
      run(
        (selector, words) => {
          const found = [...document.querySelectorAll(selector)].findLast(
            (element) => element.textContent.includes(words) && element.checkVisibility(),
          );
          found?.scrollIntoView({ block: "nearest" });
          const box = found?.getBoundingClientRect();
          return box && { x: Math.round(box.x + box.width / 2), y: Math.round(box.y + box.height / 2) };
        },
        selector,
        words,
      ),
    ).catch(async () => {
      throw new Error(`No ${selector} with "${words}" in: ${await run(() => document.body.textContent)}`);
    });

  return {
    run,
    find,
    open: (path) => send("Navigate", { url: site.url + path }),
    type: (text) => keys([...text].flatMap((key) => stroke(keyCodes[key] ?? key))),
    withControl: (key) => keys([stroke(control)[0], ...stroke(key), stroke(control)[1]]),
    async click(selector, words) {
      // The editor scrolls to its cursor in the frame after a key, which would move the target.
      await run(() => new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn))));
      const press = ["pointerDown", "pointerUp"].map((type) => ({ type, button: 0 }));
      const actions = [{ type: "pointerMove", ...(await find(selector, words)) }, ...press];
      await send("PerformActions", { actions: [{ type: "pointer", id: "mouse", actions }] });
    },
  };
}

test.each([
  ["webkit", startWebKit],
  ["firefox", startFirefox],
])(
  "in %s a writer signs in, saves a note, writes and publishes a post, and downloads it",
  async (name, start) => {
    const writer = await site.signUp(name);
    await using browser = await start();
    const { open, click, type, withControl, find, run } = personAt(browser);

    await open("/login");
    await click("input[name=login]");
    await type(name);
    await click("input[type=password]");
    await type(`${writer.password}\n`);

    await click("button", "Quick Note");
    await find("dialog .cm-focused");
    await type("- milk\ntea");
    await click("dialog button", "Save");
    await eventually(async () => (await writer.api("GET", "/api/me/quick-note")).quickNote.content).toBe(
      "- milk\n- tea",
    );
    await find("dialog [role=status]", "Saved");
    await run(() => history.back());
    await until(() => run(() => !document.querySelector("dialog")));

    await click("a", "Write Article");
    await click(".post-title");
    await type("Tea\n## Pot\n\nsay ");
    await withControl("b");
    await type("loud");
    await withControl("b");
    await type(" $x^2$\n\n- [ ] boil\n\n| a | b |\n| - | - |\n1\t2\n\n```js\nif (a)\n\tb\n```\n\nend");
    for (const part of ["math", "td", ".hljs-keyword"]) await find(`.cm-content ${part}`);
    await click(".cm-content input");
    await click(".cm-content td", "2");
    await type("0");
    const body =
      "## Pot\n\nsay **loud** $x^2$\n\n- [x] boil\n\n| a | b |\n| - | - |\n| 1 | 20 |\n\n```js\nif (a)\n  b\n```\n\nend";
    const inEditor = () =>
      run(() => document.querySelector(".cm-content").cmTile.root.view.state.doc.toString());
    await eventually(inEditor).toBe(body);

    await click("main button", "Publish");
    await click("dialog button", "Publish");
    const post = await until(
      async () => (await writer.api("GET", "/api/me/posts?status=published")).items[0],
    );
    await find("a[href$='/tea']");
    await open(post.url);
    await find(".prose strong", "loud");
    await click("button", "Export .md");
    await eventually(() => readdirSync(browser.downloads)).toEqual(["tea.md"]);
    await eventually(() => readFileSync(join(browser.downloads, "tea.md"), "utf8")).toBe(body);
  },
  300_000,
);
