import * as fc from "fast-check";
import { expect, test } from "vitest";
import { parseDate } from "./dates.ts";
import { zoneOffset } from "./time-zone.ts";

const read = (value, zone = "Asia/Shanghai") => parseDate(value, zone).instant;

test.each([
  "2024-03-01 00:30:00",
  "2024-3-1 0:30",
  "2024/03/01 00:30",
  "2024.03.01 00:30",
  "2024-03-01T00:30",
  "2024-03-01_00-30-00",
  "20240301T003000",
  "202403010030",
  "20240301003000",
  "２０２４－０３－０１　００：３０",
  "2024年3月1日 0时30分",
  "2024 年 03 月 01 日 星期五 凌晨 12:30",
  "二〇二四年三月一日 00:30",
  "01.03.2024 00:30",
  "March 1, 2024 12:30 AM",
  "Friday, March 1st, 2024 at 12:30 a.m.",
  "1-Mar-24 00:30",
  "1. März 2024 00:30",
  "29/02/2024 16:30 UTC",
  "2/29/2024 4:30 PM GMT",
  "2024-02-29T16:30:00.000000Z",
  "2024-02-29 11:30:00 -5",
  "2024-02-29 22:00:00+0530",
  "2024-03-01 00:30:00 +0800 CST",
  "2024-03-01 00:30:00 CST",
  "2024-03-01T01:30:00+09:00[Asia/Tokyo]",
  "2024-03-01 01:30 Asia/Tokyo",
  "Thu, 29 Feb 2024 16:30:00 +0000",
  "Thu Feb 29 08:30:00 PST 2024",
  "Fri Mar 01 2024 00:30:00 GMT+0800 (中国标准时间)",
  1709224200,
  1709224200000,
])("reads %s", (value) => {
  expect(read(value)).toBe("2024-02-29T16:30:00.000Z");
});

test("a day with no time starts at the author's midnight", () => {
  expect(read("2024-03-01")).toBe("2024-02-29T16:00:00.000Z");
  expect(read(20240301, "America/New_York")).toBe("2024-03-01T05:00:00.000Z");
  expect(read("2024年12月21日 下午3点", "UTC")).toBe("2024-12-21T15:00:00.000Z");
});

test("a skipped hour moves forward, and a repeated one is the first", () => {
  expect(read("2024-03-10 02:30", "America/New_York")).toBe("2024-03-10T07:30:00.000Z");
  expect(read("2024-11-03 01:30", "America/New_York")).toBe("2024-11-03T05:30:00.000Z");
});

test.each(["", "0000-00-00 00:00:00", "0001-01-01T00:00:00Z", "Mon, 01 Jan 0001 00:00:00 +0000"])(
  "%j is no date and no problem",
  (value) => {
    expect(parseDate(value, "UTC")).toEqual({ instant: null });
  },
);

test.each([
  ["01/02/2024", /more than one way/],
  ["1/2/24", /more than one way/],
  ["2024-03-01 10:00 CST", /time zone/],
  ["2024-02-30", /not a date/],
  ["2024-03-01 25:00", /not a date/],
  ["2024-03-01 soon", /not a date/],
  ["yesterday", /not a date/],
])("%s gets a message", (value, message) => {
  const parsed = parseDate(value, "UTC");
  expect(parsed.instant).toBeNull();
  expect(parsed.problem?.en).toMatch(message);
  expect(parsed.problem?.en).toContain(value);
});

test("any clock reading comes back as an instant that shows it", async () => {
  const zones = fc.constantFrom("Asia/Shanghai", "Europe/London", "Australia/Lord_Howe", "America/St_Johns");
  const clockAt = (time, zone) => new Date(time + zoneOffset(time, zone)).toISOString().slice(0, 19);
  await fc.assert(
    fc.property(fc.integer({ min: 0, max: 2e9 }), zones, (seconds, zone) => {
      const clock = clockAt(seconds * 1000, zone);
      expect(clockAt(Date.parse(read(clock, zone)), zone)).toBe(clock);
    }),
    { seed: 1 },
  );
});

test("any text gives an instant, no date or a message", async () => {
  const pieces = fc.constantFrom(
    ..."2024 9999 03 1 99 - / . : T Z + pm Mar 年 十 点 CST a/b".split(" "),
    " ",
  );
  await fc.assert(
    fc.property(fc.array(pieces, { maxLength: 14 }), (parts) => {
      expect(read(parts.join("")) ?? "0000-").toMatch(/^\d{4}-/);
    }),
    { seed: 1, numRuns: 3000 },
  );
});

test("the hour 24 is the first of the next day", () => {
  expect(parseDate("2024-02-29 24:30:00", "UTC")).toEqual(parseDate("2024-03-01 00:30", "UTC"));
});
