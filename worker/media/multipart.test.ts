import { expect, test } from "vitest";
import { limits } from "#core/limits.ts";
import { author, origin } from "../testing/site.ts";

function formOf(fields) {
  const form = new FormData();
  for (const [name, value] of fields) form.append(name, value);
  return form;
}

async function send(who, body, query = "", headers = {}) {
  const response = await who.fetch(`/api/me/media${query}`, { method: "POST", body, headers });
  return { status: response.status, ...(await response.json()) };
}

test("a form's one file is stored byte for byte, whatever its field is called", async () => {
  const alice = await author();
  const bytes = Uint8Array.from({ length: 2000 }, (_, place) => [13, 10, 45, 45, 0, 255][place % 6]);
  const form = () =>
    formOf([
      ["note", "text"],
      ["图片[]", new File([bytes], "公园 (1).bin")],
      ["empty", new File([], "")],
    ]);
  const { status, media } = await send(alice, form());
  expect([status, media.filename, media.absoluteUrl]).toEqual([201, "公园 (1).bin", origin + media.url]);
  expect(await (await alice.fetch(media.url)).bytes()).toEqual(bytes);
  expect((await send(alice, form(), "?filename=named.bin")).media.filename).toBe("named.bin");
  expect((await send(alice, "plain", "?filename=a.txt")).media.absoluteUrl).toContain(origin);
});

test("no file, two files, a broken form, a large one and a body with no name store nothing", async () => {
  const alice = await author();
  const file = new File(["a"], "a.txt");
  const multipart = { "Content-Type": "multipart/form-data; boundary=x" };
  const cutShort = '--x\r\nContent-Disposition: form-data; name="f"; filename="a.txt"\r\n\r\nhalf';
  for (const [status, ...request] of [
    [400, formOf([["note", "text"]])],
    [
      400,
      formOf([
        ["a", file],
        ["b", file],
      ]),
    ],
    [400, cutShort, "", multipart],
    [400, "a", "", { "Content-Type": "multipart/form-data" }],
    [413, "a", "", { ...multipart, "Content-Length": `${limits.mediaFormBytes + 1}` }],
    [400, "no name"],
  ]) {
    expect((await send(alice, ...request)).status).toBe(status);
  }
  expect((await alice.api("GET", "/api/me/media")).total).toBe(0);
});
