import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { openArchive } from "#core/archive/testing/archive.ts";
import { satchel } from "../harness/command.ts";

const button = (page, name) => page.getByRole("button", { name, exact: true });

/** Makes the first account, "alice", by the printed link and imports a folder. Gives her page. */
export async function moveIn(site, browser, folder) {
  const page = await browser.page(site);
  await page.goto(site.setupLink);
  await page.getByLabel("Username", { exact: true }).fill("alice");
  await page.getByLabel("Email", { exact: true }).fill("alice@example.com");
  await page.getByLabel("Password", { exact: true }).fill("correct horse battery");
  await button(page, "Create account").click();
  await page.getByRole("navigation").getByRole("link", { name: "Import", exact: true }).click();
  await page.getByLabel("Choose a folder").setInputFiles(folder);
  await button(page, "Start import").click({ timeout: 200_000 });
  await page
    .getByRole("status")
    .getByText(/^Imported /)
    .waitFor({ timeout: 200_000 });
  return page;
}

/** Exports from the app, downloads to `file` and verifies that. Gives the archive. */
export async function carryOut(page, file) {
  await page.goto("/me");
  await page.getByRole("link", { name: "Data export" }).click();
  await button(page, "Start export").click();
  const link = page.getByRole("link", { name: "Download" });
  await link.waitFor({ timeout: 200_000 });
  const [download] = await Promise.all([page.waitForEvent("download"), link.click()]);
  await download.saveAs(file);
  expect(await satchel(["verify", file])).toMatchObject({ code: 0, stdout: expect.stringMatching(/^OK/) });
  return openArchive(readFileSync(file));
}

/** The width of each of a post's images once it has loaded, and 0 for one that does not load. */
export function imageWidths(page) {
  return page.locator(".prose img").evaluateAll((images) =>
    Promise.all(
      images.map((image) => {
        image.loading = "eager";
        return image.decode().then(
          () => image.naturalWidth,
          () => 0,
        );
      }),
    ),
  );
}
