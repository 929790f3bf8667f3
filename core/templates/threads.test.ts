import { expect, test } from "vitest";
import { threadsOf } from "./threads.ts";

const drawn = (threads) =>
  threads
    .map(
      ({ comment, answers, replies }) =>
        `${comment.id}${answers ? `>${answers.id}` : ""}${replies.length ? `(${drawn(replies)})` : ""}`,
    )
    .join(" ");

const threaded = (...parents) =>
  drawn(
    threadsOf(
      parents.map((parentId, place) => ({ id: place + 1, parentId, createdAt: "2024-01-01T00:00:00.000Z" })),
    ),
  );

test("replies stand under what they answer", () => {
  expect(threaded(null, null, 1, 3, 1)).toBe("1(3(4) 5) 2");
});

test("deep replies stop moving right, and say whom they answer", () => {
  expect(threaded(null, 1, 2, 3, 4)).toBe("1(2(3 4>3 5>4))");
});

test("no comment is lost to a missing parent or a circle", () => {
  expect(threaded(99, 3, 2, 4)).toBe("1 2(3) 4");
});
