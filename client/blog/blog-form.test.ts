import { expect, test } from "vitest";
import { defaultBlog } from "#core/blog/settings.ts";
import { completeAddress, createBlogForm } from "./blog-form.ts";

test.each([
  ["example.com/a", "https://example.com/a"],
  ["me@example.com", "mailto:me@example.com"],
  [" about ", "/about"],
  ["tags/v1.0", "/tags/v1.0"],
  ["/archive", "/archive"],
])("%s in the menu means %s", (typed, url) => {
  expect(completeAddress(typed)).toBe(url);
});

test("only changes are sent, and what is typed during a save is kept", async () => {
  const sent = [];
  const api = {
    async patch(_, changes) {
      sent.push(changes);
      form.change({ description: "Typed meanwhile" });
      return { blog: { ...defaultBlog, look: "book", ...changes } };
    },
  };
  const form = createBlogForm(api, defaultBlog);
  form.change({
    title: "Tea",
    navigation: [
      { label: "", url: "" },
      { label: "Me", url: "about" },
    ],
  });
  await form.save();
  expect(sent).toEqual([{ title: "Tea", navigation: [{ label: "Me", url: "/about" }] }]);
  expect(form.fields.value).toMatchObject({ look: "book", description: "Typed meanwhile" });
  expect(form.previewed.value).toEqual({ description: "Typed meanwhile" });
});

test("a menu item that is half typed does not stop the preview", () => {
  const form = createBlogForm({}, defaultBlog);
  form.change({
    navigation: [
      { label: "Out", url: "https://" },
      { label: "", url: "/a" },
      { label: "In", url: "/b" },
    ],
  });
  expect(form.previewed.value).toEqual({ navigation: [{ label: "In", url: "/b" }] });
});
