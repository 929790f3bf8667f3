import { expect, test } from "vitest";
import { playerAddress } from "./players.ts";
import { renderMarkdown } from "./render.ts";

const youtube = "https://www.youtube-nocookie.com/embed/abcdefghijk?autoplay=1&start=";
const bilibili = "https://player.bilibili.com/player.html?";

test.each([
  ["![](https://www.youtube.com/watch?v=abcdefghijk&t=1m5s)", `${youtube}65`],
  ["![](https://m.youtube.com/shorts/abcdefghijk)", `${youtube}0`],
  ["![](https://youtu.be/abcdefghijk?si=x&t=9)", `${youtube}9`],
  ['<iframe src="//www.youtube.com/embed/abcdefghijk?rel=0"></iframe>', `${youtube}0`],
  ["![](https://vimeo.com/12/ab3#t=4s)", "https://player.vimeo.com/video/12?autoplay=1&dnt=1&h=ab3#t=4s"],
  [
    '<iframe src="https://player.vimeo.com/video/12?badge=0&h=ab3"></iframe>',
    "https://player.vimeo.com/video/12?autoplay=1&dnt=1&h=ab3#t=0s",
  ],
  ["![](https://www.bilibili.com/video/BV1ab/?p=2&t=7.5)", `${bilibili}bvid=BV1ab&p=2&t=7&autoplay=1`],
  [
    '<iframe src="//player.bilibili.com/player.html?aid=17&page=1"></iframe>',
    `${bilibili}aid=17&p=1&t=0&autoplay=1`,
  ],
  ["![](https://www.youtube.com/@someone)", undefined],
  ['<iframe src="https://youtube.com.other.example/watch?v=abcdefghijk"></iframe>', undefined],
])("%s is a link, which a click turns into %s", (markdown, player) => {
  const [, href] = /<a class="embed" href="([^"]*)"/.exec(renderMarkdown(markdown).html);
  expect(playerAddress(new URL(href.replaceAll("&amp;", "&")))).toBe(player);
});

test.each([
  ["https://youtu.be/abcdefghijk", true],
  ["<https://www.bilibili.com/video/BV1xx411c7mD>", true],
  ["See https://youtu.be/abcdefghijk", false],
  ["[A talk](https://youtu.be/abcdefghijk)", false],
  ["https://www.youtube.com/@channel", false],
])("the paragraph %j plays in place: %s", (markdown, plays) => {
  expect(renderMarkdown(markdown).html.includes('class="embed"')).toBe(plays);
});
