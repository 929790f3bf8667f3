import { expect, test } from "vitest";
import { axeViolations, phone, suiteBrowser, suiteSite } from "./harness/suite.ts";
import { button, hold, pixel } from "./testing/writing.ts";

const site = await suiteSite();
const browser = await suiteBrowser();
const alice = await site.signUp("alice");
const picture = await alice.upload("dot.png", pixel);

const post = await alice.post({
  bodyMarkdown: [
    `<img src="${picture.url}" alt="Dot" width="200"> [![Linked](${picture.url})](/)`,
    '```js title="a.js"\nlet a = "<";\n```',
    "```mermaid\ngraph LR\nA[Boil the water]-->B[Steep the leaves]-->C[Pour and drink]\n```",
    "![Film](https://vimeo.com/12)",
    "$$\\Delta{V} = (180 \\space sec)*(9.81 \\space m/s^2)*ln\\frac{105 \\space kg}{75 \\space kg} \\tag{ 2.1 }$$",
  ].join("\n\n"),
});

test("code is copied, a picture is enlarged, and a video's site hears nothing until a click", async () => {
  const page = await browser.page(site, { permissions: ["clipboard-read", "clipboard-write"] });
  await page.route("https://player.vimeo.com/**", (route) =>
    route.fulfill({ contentType: "text/html", body: "Playing" }),
  );
  await page.goto(post.url);
  await page.locator("pre").hover();
  await button(page, "Copy").click();
  await button(page, "Copied").waitFor();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe('let a = "<";');
  expect(await axeViolations(page)).toEqual([]);

  const dot = page.getByRole("main").getByRole("img", { name: "Dot" });
  for (const enlarge of [() => dot.click(), () => dot.press("Enter")]) {
    await enlarge();
    await page.getByRole("dialog").getByRole("img", { name: "Dot" }).waitFor();
    await page.keyboard.press("Escape");
    await page.locator("dialog").waitFor({ state: "detached" });
  }
  expect(await page.getByRole("img", { name: "Linked" }).getAttribute("tabindex")).toBeNull();

  expect(browser.blocked).toEqual([]);
  await page.getByRole("link", { name: "Film" }).click();
  await page.frameLocator(".prose iframe").getByText("Playing").waitFor();
});

test("Tab fetches the script for those, and a tap that comes before it is not lost", async () => {
  const keyboard = await browser.page(site);
  await keyboard.goto(post.url);
  await keyboard.keyboard.press("Tab");
  await button(keyboard, "Copy").waitFor();

  const page = await browser.page(site, { viewport: phone, isMobile: true, hasTouch: true });
  const script = await hold(page, "**/prose-extras-*.js");
  await page.goto(post.url);
  await page.getByRole("img", { name: "Dot" }).tap();
  await script.arrived;
  script.release();
  await page.getByRole("dialog").getByRole("img", { name: "Dot" }).waitFor();
});

test("on a phone with no script the diagram fits, and an equation's number covers none of it", async () => {
  const page = await browser.page(site, { viewport: phone, javaScriptEnabled: false });
  await page.goto(post.url);
  const diagram = page.getByRole("img", { name: "Boil the water" });
  expect(await diagram.evaluate((image) => image.naturalWidth)).toBeGreaterThan(phone.width);
  expect((await diagram.boundingBox()).width).toBeLessThan(phone.width);
  expect(await diagram.evaluate((image) => getComputedStyle(image).mixBlendMode)).toBe("multiply");
  const [fraction, number] = [
    await page.locator("mfrac").boundingBox(),
    await page.locator(".tml-tag").boundingBox(),
  ];
  expect(fraction.x + fraction.width).toBeLessThanOrEqual(number.x);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(phone.width);
});
