import { globSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";

/** Words that were once used beside these, for the same thing, or that no Chinese app would say. */
const instead = {
  批准: "通过",
  称呼: "昵称",
  别处的: "云端版本",
  字词: "关键词",
  阅读量: "浏览量",
  访问量: "浏览量",
  提醒: "通知",
  外站: "外链",
  移入: "移到",
};

test("the Chinese messages have one word for one thing", () => {
  const files = globSync("{client,core,worker}/**/*messages.ts");
  const found = files.flatMap((file) =>
    Object.entries(instead)
      .filter(([word]) => readFileSync(file, "utf8").includes(word))
      .map(([word, right]) => `${file}: ${right}, not ${word}`),
  );
  expect([files.length > 20, found]).toEqual([true, []]);
});
