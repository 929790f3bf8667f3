import { expect, test } from "vitest";
import { createChoosing } from "./restore-choice.ts";

const sets = ["posts", "comments", "quickNote"].map((set) => ({ set }));
const choosing = () => createChoosing({ mode: "replace", only: null, posts: null, sets });

test("with everything ticked it takes the whole archive, and otherwise only what is ticked", () => {
  const model = choosing();
  expect(model.choice.value).toEqual({ mode: "replace", only: null, posts: null });
  model.toggleSet("comments");
  expect(model.choice.value.only).toEqual(["posts", "quickNote"]);
  model.takeOnly("quickNote");
  expect(model.choice.value.only).toEqual(["quickNote"]);
  model.toggleSet("quickNote");
  expect(model.choice.value).toBe(null);
});

test("single posts come with their comments and nothing else, once one is ticked", () => {
  const model = choosing();
  model.pickPosts(true);
  expect(model.choice.value).toBe(null);
  for (const id of [7, 9, 7]) model.togglePost(id);
  expect(model.choice.value).toEqual({ mode: "replace", only: ["posts", "comments"], posts: [9] });
  model.takeOnly("quickNote");
  expect(model.choice.value).toEqual({ mode: "replace", only: ["quickNote"], posts: null });
});
