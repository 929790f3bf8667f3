import { expect, test } from "vitest";
import { addressKey, isTarget, listOfFeed } from "./old-addresses.ts";

test.each([
  ["/Tag/Tea/", "/tag/tea"],
  ["/blog/index.php/tag/tea/page/2/", "/blog/tag/tea"],
  ["/tags/tea/page/2/index.html", "/tags/tea"],
  ["/index.php?utm_source=x&feed=rss2&cat=3", "/?cat=3&feed=rss2"],
  ["/blog/?paged=2", "/blog"],
])("%s has the key %s", (address, key) => expect([addressKey(address), addressKey(key)]).toEqual([key, key]));

test.each([
  ["/feed", "/"],
  ["/?feed=atom", "/"],
  ["/?cat=3&feed=rss2", "/?cat=3"],
  ["/posts/index.xml", "/posts"],
  ["/tag/tea/feed/atom", "/tag/tea"],
  ["/feedback", undefined],
])("%s is the feed of %s", (key, list) => expect(listOfFeed(key)).toBe(list));

test.each([
  "//other.example",
  "https://other.example",
  "/\\other.example",
  "/tags/a/../../login",
  "/tags/a\r\nX: 1",
])("an archive cannot make an old address lead to %j", (target) => expect(isTarget(target)).toBe(false));
