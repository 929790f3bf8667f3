import * as fc from "fast-check";
import { expect, test } from "vitest";
import { headerText } from "../mail/address.ts";
import { csvLine, readList } from "./csv.ts";

const read = (text) => readList(typeof text === "string" ? Buffer.from(text) : text);
const summary = (text) =>
  read(text).people.map(({ email, name, status }) => `${email} ${status} ${name}`.trim());

const ghost = `id,email,name,note,subscribed_to_emails,complimentary_plan,created_at,deleted_at
1,li@qq.com,李雷,"two
lines, one note",true,false,2023-01-02T03:04:05.000Z,
2,no@example.com,"Doe, Jo",,false,false,2023-01-02T03:04:05.000Z,
3,deleted@example.com,,,true,false,2023-01-02T03:04:05.000Z,2024-01-01T00:00:00.000Z
`;

test("Ghost's list keeps names, dates and who wants no mail", () => {
  expect(summary(ghost)).toEqual([
    "li@qq.com subscribed 李雷",
    "no@example.com unsubscribed Doe, Jo",
    "deleted@example.com unsubscribed",
  ]);
  expect(read(ghost).people[0].since).toBe("2023-01-02T03:04:05.000Z");
});

test.each([
  ["a byte-order mark and CRLF", `\uFEFF${ghost.replaceAll("\n", "\r\n")}`],
  ["UTF-16 with tabs", Buffer.from(`\uFEFF${ghost.replace(/,(?! )/g, "\t")}`, "utf16le")],
  [
    "semicolons and German truth",
    ghost
      .replace(/,(?! )/g, ";")
      .replaceAll("true", "WAHR")
      .replaceAll("false", "FALSCH"),
  ],
  ["a named separator", `sep=;\n${ghost.replace(/,(?! )/g, ";")}`],
  ["a title and empty rows", `Members,,,\n,,,\n${ghost},,,\n`],
  ["spaces and capitals", ghost.replace("id,email,name", "ID, Email , Name")],
])("with %s it reads the same", (_, file) => {
  expect(read(file)).toEqual(read(ghost));
});

test.each([
  [
    "Substack",
    "email,active_subscription,expiry,email_disabled,created_at\na@x.org,false,,false,\nb@x.org,true,,true,",
    ["a@x.org subscribed", "b@x.org unsubscribed"],
  ],
  [
    "Mailchimp",
    "Email Address,First Name,Last Name,CONFIRM_TIME\na@x.org,Ann,Lee,2020-01-01 10:00:00",
    ["a@x.org subscribed Ann Lee"],
  ],
  ["Mailchimp's leavers", "Email Address,UNSUB_TIME\na@x.org,2020-01-01 10:00:00", ["a@x.org unsubscribed"]],
  ["Mailchimp's bounces", "Email Address,CLEAN_TIME\na@x.org,2020-01-01 10:00:00", ["a@x.org bounced"]],
  [
    "a plain column",
    "a@x.org\nBo <b@X.org>\nmailto:c@x.org\nA@x.org",
    ["a@x.org subscribed", "b@x.org subscribed Bo", "c@x.org subscribed"],
  ],
  ["a German header", "Name;E-Mail-Adresse\nRené;a@x.org", ["a@x.org subscribed René"]],
  ["a Taiwanese header", "姓名,電子郵件,狀態\n陳,a@x.org,已退訂", ["a@x.org unsubscribed 陳"]],
  ["a column of opting out", "Email,Opted out\na@x.org,yes", ["a@x.org unsubscribed"]],
  [
    "a status under an unknown title",
    "Email,Marketing\na@x.org,Unsubscribed\nb@x.org,weekly",
    ["b@x.org subscribed"],
  ],
  ["one line", "a@x.org; b@x.org", ["a@x.org subscribed", "b@x.org subscribed"]],
  [
    "two rows that disagree",
    "email,status\na@x.org,subscribed\nA@x.org,unsubscribed\na@x.org,subscribed",
    ["a@x.org unsubscribed"],
  ],
])("%s is read", (_, file, people) => expect(summary(file)).toEqual(people));

test.each([
  ["1/21/2020 10:00", "2020-01-21T10:00:00.000Z"],
  ["21.01.2020", "2020-01-21T00:00:00.000Z"],
  ["43851.5", "2020-01-21T12:00:00.000Z"],
  ["01/02/2020", undefined],
])("the date %s is %s", (date, since) => {
  expect(read(`email,created_at\na@x.org,${date}`).people[0].since).toBe(since);
});

test("a row that is in doubt is named, and not signed up", () => {
  const { people, skipped } = read(
    "email,status\nnot an address,active\na@x.org,maybe\nb@x.org,pending\nc@x.org",
  );
  expect(people).toEqual([]);
  expect(skipped.map(({ item, reason }) => `${item}: ${reason.en}`)).toEqual([
    "not an address: Line 2 has no valid email address.",
    "a@x.org: “maybe” under “status” does not say whether they want mail.",
    "b@x.org: Never confirmed their subscription.",
    "c@x.org: “” under “status” does not say whether they want mail.",
  ]);
});

test.each([
  ["", /No email addresses/],
  ["name\nAnn", /No email addresses/],
  ["PK\x03\x04", /workbook/],
  ['email\na@x.org\n"b@x.org\nc@x.org', /line 3 is never closed/],
  ["a@x.org,true\nb@x.org,false", /Line 2 has “false”/],
])("%j is refused with its cause", (file, cause) => expect(() => read(file)).toThrow(cause));

test("what is written runs in no spreadsheet, and reads back the same", () => {
  const name = fc
    .array(fc.constantFrom("=", "+", "-", "@", "'", '"', ",", ";", " ", "李", "cmd|", "\t", "\n"), {
      maxLength: 8,
    })
    .map((all) => headerText(all.join("")));
  fc.assert(
    fc.property(name, fc.constantFrom("a", "=a", "-a", "'a", "'=a"), (written, user) => {
      const line = csvLine([`${user}@x.org`, written]);
      expect(csvLine([written]) + line[0]).not.toMatch(/^"?[=+\-@]|\n[=+\-@]$/);
      expect(read(csvLine(["email", "name"]) + line).people).toEqual([
        { email: `${user}@x.org`, name: written, status: "subscribed" },
      ]);
    }),
    { seed: 18, numRuns: 500 },
  );
});
