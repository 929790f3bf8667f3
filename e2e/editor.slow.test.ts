import { beforeEach, describe, expect, test } from "vitest";
import { axeViolations, suiteBrowser, suiteSite } from "./harness/suite.ts";
import {
  button,
  eventually,
  failOnce,
  hold,
  inputMethod,
  openNote,
  pixel,
  textIn,
  warnsOnLeaving,
} from "./testing/writing.ts";

const site = await suiteSite();
const browser = await suiteBrowser();
const alice = await site.signUp("alice");
const uploadRoute = "**/api/me/media?*";

beforeEach(() => alice.api("PUT", "/api/me/quick-note", { content: "word" }));

async function open() {
  const page = await browser.page(alice);
  return { page, ...(await openNote(page)) };
}

test("each tool works from the toolbar and by its shortcut, and Undo takes it back", async () => {
  const { page, dialog, editor } = await open();
  const tools = [
    ["Bold", "Control+b", "**word**"],
    ["Italic", "Control+i", "*word*"],
    ["Heading", "Control+Alt+2", "## word"],
    ["List", "Control+Shift+Digit8", "- word"],
    ["Ordered list", "Control+Shift+Digit7", "1. word"],
    ["Link", "Control+k", "[word](https://)"],
    ["Code", "Control+e", "`word`"],
  ];
  for (const [name, keys, result] of tools) {
    for (const use of [() => button(dialog, name).click(), () => page.keyboard.press(keys)]) {
      await page.keyboard.press("Control+a");
      await use();
      expect(await textIn(editor), name).toBe(result);
      await page.keyboard.press("Control+z");
      expect(await textIn(editor), name).toBe("word");
    }
  }
});

test("the toolbar is one stop for Tab, and the arrow keys move along it", async () => {
  const { page, editor } = await open();
  for (const key of ["Control+a", "Shift+Tab", "ArrowRight", "ArrowRight", "Enter"])
    await page.keyboard.press(key);
  expect(await textIn(editor)).toBe("*word*");
});

test("Enter carries a list on, and ends it on an empty item", async () => {
  const { page, editor } = await open();
  await page.keyboard.type("\n\n1. a\nb\n\nend");
  expect(await textIn(editor)).toMatch(/^word\n\n1\. a\n2\. b\n\nend$/);
  await page.keyboard.type("\n\n- a\n\nAfter.");
  expect(await textIn(editor)).toMatch(/\n- a\n\nAfter\.$/);
});

test("Ctrl+B begins bold and ends it", async () => {
  const { page, editor } = await open();
  await page.keyboard.press("Control+a");
  for (const words of ["say ", "loud"]) {
    await page.keyboard.type(words);
    await page.keyboard.press("Control+b");
  }
  await page.keyboard.type(" on");
  expect(await textIn(editor)).toBe("say **loud** on");
});

test("the preview matches the public page", async () => {
  const bodyMarkdown =
    "## 标题\n\n**注意：**请保存[^1] $x^2$ <img src=/x onerror=alert(1)>\n\n```js\nlet a\n```\n\n| a |\n|-|\n| b |\n\n[^1]: Note";
  const post = await alice.post({ bodyMarkdown });
  const page = await browser.page(alice);
  const drawn = () =>
    page
      .locator(".prose:not(.cm-editor *)")
      .first()
      .evaluate((prose) => ({
        html: prose.innerHTML,
        styles: [...prose.querySelectorAll("*")].map((element) => {
          const { color, fontSize, fontWeight, lineHeight, marginTop } = getComputedStyle(element);
          return [element.tagName, color, fontSize, fontWeight, lineHeight, marginTop].join();
        }),
      }));
  await page.goto(post.url);
  const published = await drawn();

  await page.goto(`/me/posts/${post.id}`);
  await button(page, "Preview").click();
  expect(await drawn()).toEqual(published);
  await button(page, "Preview").click();
  expect(await textIn(page.getByRole("textbox", { name: "Body" }))).toBe(bodyMarkdown);
});

describe("uploads", () => {
  async function pick({ page, dialog }, ...names) {
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(dialog, "Upload").click()]);
    await chooser.setFiles(
      names.map((name) => ({ name, mimeType: "", buffer: name.endsWith("png") ? pixel : Buffer.from(name) })),
    );
  }

  function send(editor, type, texts = {}) {
    const fire = (element, { type, bytes, texts }) => {
      const data = new DataTransfer();
      data.items.add(new File([new Uint8Array(bytes)], `${type}.png`, { type: "image/png" }));
      for (const [format, text] of Object.entries(texts)) data.setData(format, text);
      const { x, y } = element.querySelector(".cm-line").getBoundingClientRect();
      const init = {
        clipboardData: data,
        dataTransfer: data,
        clientX: x,
        clientY: y + 5,
        bubbles: true,
        cancelable: true,
      };
      element.dispatchEvent(new (type === "paste" ? ClipboardEvent : DragEvent)(type, init));
    };
    return editor.evaluate(fire, { type, bytes: [...pixel], texts });
  }

  const withoutAddresses = async (editor) =>
    (await textIn(editor)).replace(/\(\/static\/media\/\d+\/\S+?\)/g, "(…)");

  test("by button show progress, and land in order where they were begun while typing goes on", async () => {
    const note = await open();
    const { page, dialog, editor } = note;
    const upload = await hold(page, uploadRoute);
    await pick(note, "春 (1).png", "notes.txt");
    await dialog.getByRole("progressbar", { name: "Uploading 春 (1).png" }).waitFor();
    expect(await axeViolations(page)).toEqual([]);
    await page.keyboard.type(" after");
    await page.keyboard.press("Home");
    await page.keyboard.type("before ");
    upload.release();

    await eventually(() => withoutAddresses(editor)).toBe(
      "before word\n\n![春 (1)](…)\n\n[notes.txt](…)\n\n after",
    );
    await button(dialog, "Preview").click();
    await eventually(() =>
      dialog.getByRole("img", { name: "春 (1)" }).evaluate((image) => image.naturalWidth),
    ).toBe(1);
    expect(await dialog.getByRole("progressbar").count()).toBe(0);
  });

  test("by paste go to the cursor, and by drop to the pointer, each as a paragraph", async () => {
    const { page, editor } = await open();
    await page.keyboard.press("ArrowLeft");
    await send(editor, "paste");
    await eventually(() => withoutAddresses(editor)).toBe("wor\n\n![paste](…)\n\nd");
    await send(editor, "drop");
    await eventually(() => withoutAddresses(editor)).toMatch(
      /^!\[\w+\]\(…\)\n\nwor\n\n!\[paste\]\(…\)\n\nd$/,
    );
  });

  test("are not made of the picture that a word processor offers beside its text", async () => {
    const { editor } = await open();
    await send(editor, "paste", { "text/plain": "s", "text/html": "<p>s</p>" });
    expect(await textIn(editor)).toBe("words");
  });

  test("of HEIC become a picture where the site can convert them, and else a link with the reason", async () => {
    const note = await open();
    const { page, editor } = note;
    const heic = (name) => ({
      name,
      mimeType: "",
      buffer: Buffer.from(`\0\0\0\x18ftypheic\0\0\0\0mif1heic${name}`),
    });
    await page.locator("input[type=file]").setInputFiles(heic("a.heic"));
    await page.getByText("a.heic is linked, not shown").waitFor();
    await eventually(() => withoutAddresses(editor)).toBe("word[a.heic](…)");

    // Cloudflare's resizer reads HEIC, and the local one does not.
    const webp = Buffer.from("UklGRhoAAABXRUJQVlA4TA0AAAAvAAAAEAcQERGIiP4HAA==", "base64");
    await page.route("**/b.heic?w=*", (route) => route.fulfill({ contentType: "image/webp", body: webp }));
    await page.locator("input[type=file]").setInputFiles(heic("b.heic"));
    await eventually(() => textIn(editor)).toMatch(/\n\n!\[b\]\(\S+\/b\.webp\)\n\n$/);
  });

  test("that fail say so and leave the text alone", async () => {
    const note = await open();
    const { page, dialog, editor, shows } = note;
    await page.keyboard.press("Control+a");
    await failOnce(page, uploadRoute, "No room.");
    await pick(note, "failing.png");
    await dialog.getByRole("alert").getByText("Upload of failing.png failed. No room.").waitFor();
    expect(await textIn(editor)).toBe("word");
    await shows("Saved");

    await button(dialog, "Retry").click();
    await eventually(() => withoutAddresses(editor)).toMatch(/^word\n\n!\[\w+\]\(…\)\n\n$/);
  });

  test("under way are not given up without asking, in the note or in a post", async () => {
    const note = await open();
    const { page, dialog } = note;
    const question = page.getByRole("alertdialog", { name: "Stop uploading?" });
    await hold(page, uploadRoute);
    await pick(note, "slow.png");
    await dialog.getByRole("progressbar").waitFor();
    expect(await warnsOnLeaving(page)).toBe(true);
    await button(dialog, "Close").click();
    await button(question, "Keep uploading").click();
    await button(dialog, "Close").click();
    await button(question, "Stop").click();
    await dialog.waitFor({ state: "detached" });

    await page.getByRole("link", { name: "Write Article" }).click();
    const upload = await hold(page, uploadRoute);
    await pick({ page, dialog: page.locator(".post-sheet") }, "slow.png");
    await page.getByRole("progressbar").waitFor();
    await page.evaluate(() => void setTimeout(() => history.back()));
    await button(question, "Keep uploading").click();
    upload.release();
    await eventually(() => withoutAddresses(page.getByRole("textbox", { name: "Body" }))).toBe(
      "![slow](…)\n\n",
    );
  });

  test("wait for a composition to end", async () => {
    const note = await open();
    const { page, editor } = note;
    const upload = await hold(page, uploadRoute);
    await pick(note, "late.txt");
    const pinyin = await inputMethod(page);
    await pinyin.compose("ni");
    const arrived = page.waitForEvent("requestfinished", (request) => request.url().includes("late.txt"));
    upload.release();
    await arrived;
    await pinyin.compose("nihao");
    await pinyin.commit("你好");
    await eventually(() => withoutAddresses(editor)).toBe("word[late.txt](…)你好");
  });
});

test("Escape and Enter during a composition affect only the composition", async () => {
  await alice.api("PUT", "/api/me/quick-note", { content: "- 列表" });
  const { page, dialog, editor, shows } = await open();
  const pinyin = await inputMethod(page);

  await pinyin.compose("ni");
  await page.keyboard.press("Escape");
  await pinyin.press("Escape");
  await pinyin.compose("");
  await eventually(() => textIn(editor)).toBe("- 列表");

  await pinyin.compose("ni");
  await pinyin.compose("ni hao");
  await pinyin.press("Enter");
  await pinyin.commit("你好");
  // Safari sends the key after the composition has ended.
  await pinyin.press("Escape");
  await eventually(() => textIn(editor)).toBe("- 列表你好");
  expect(await page.getByRole("alertdialog").count()).toBe(0);

  await button(dialog, "Save").click();
  await shows("Saved");
  expect((await alice.api("GET", "/api/me/quick-note")).quickNote.content).toBe("- 列表你好");
});
