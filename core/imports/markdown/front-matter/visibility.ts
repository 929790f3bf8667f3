import type { Text } from "../../../language.ts";
import { parseDate } from "../../../text/dates.ts";
import type { SourcePost } from "../../records.ts";
import { Fields, yesOrNo } from "./fields.ts";
import { messages } from "./messages.ts";

export type Status = SourcePost["status"];

/** From the least to the most hidden. */
const ORDER: Status[] = ["published", "unlisted", "draft", "private"];

export const mostHidden = (statuses: readonly (string | undefined)[]): Status | undefined =>
  ORDER.findLast((status) => statuses.includes(status));

/** Some themes keep such a post from the public, and others only from their lists. */
const HIDDEN = ["hidden", "ishidden", "hide", "隐藏"];

/** No author is surprised by what these do. Another field may have meant something else to the old site. */
const USUAL = /draft|publish|private|headless|render|草稿|发布|私密/;

/** A password, or where a script finds it. A hint or an error message is often set on every post. */
const PASSWORD =
  /(?:password|passwd|passphrase|密码)(?!.*(?:hint|message|tip|placeholder|提示))|^pwd$|^encrypt(?:ion)?(?:key|secret|group)/;

/** Fields that say yes or no, with what each answer means. */
const switches: [names: string, yes: Status | undefined, no: Status | undefined][] = [
  ["draft isdraft drafts unpublished 草稿", "draft", "published"],
  ["wip archived trashed deleted disabled headless", "draft", undefined],
  ["published ispublished publish dgpublish public ispublic share 发布 已发布 公开", "published", "draft"],
  [
    "private isprivate secret confidential protected encrypt encrypted locked 私密 加密",
    "private",
    undefined,
  ],
  [
    "paid premium paywall paywalled membersonly subscribersonly restricted requirelogin loginrequired requireauth",
    "private",
    undefined,
  ],
  [HIDDEN.join(" "), "private", undefined],
  ["visible", undefined, "private"],
  ["render", undefined, "draft"],
  ["unlisted eleventyexcludefromcollections", "unlisted", undefined],
  ["listed", undefined, "unlisted"],
];

const words: [RegExp, Status | undefined][] = [
  // Public on a blog, but in a note they may be the state of a task.
  [/^(?:live|posted|scheduled|future|everyone)$/i, undefined],
  [/^(?:publish(?:ed)?|public|已?发布|公开)$/i, "published"],
  [/^unlisted$/i, "unlisted"],
  [/^(?:drafts?|pending|unpublished|wip|草稿)$/i, "draft"],
  [/^(?:private|hidden|secret|protected|password|members|paid|私密|隐藏|加密)$/i, "private"],
];

export interface Stated {
  /** Undefined when the fields say nothing about it. */
  status: Status | undefined;
  warnings: Text[];
}

/** Who could see a post, by its fields. The most hidden thing said wins, and what is unclear is a draft. */
export function statedStatus(fields: Fields, unheeded: string[] = []): Stated {
  const said: (Status | undefined)[] = [];
  const warnings: Text[] = [];
  const unclear = (key: string, value: string): Status => {
    warnings.push(messages.unclearStatus(key, value));
    return "draft";
  };
  for (const [names, yes, no] of switches) {
    for (const { key, name, values } of fields.every(...names.split(" "))) {
      const value = values.join(", ");
      const answer = yesOrNo(value);
      if (unheeded.includes(name)) continue;
      // A date here can be that of someone else's article, clipped into a vault.
      if (name === "published" && answer === undefined && parseDate(value, "UTC").instant) continue;
      // Themes use `share` for their sharing buttons, and Obsidian's publishers only ever set it to true.
      if (name === "share" && !answer) continue;
      if (answer && HIDDEN.includes(name)) warnings.push(messages.wasHidden(key));
      else if (
        answer !== undefined &&
        !USUAL.test(name) &&
        /^(?:draft|private)$/.test((answer ? yes : no) ?? "")
      )
        warnings.push(messages.hiddenByField(key, value));
      said.push(answer === undefined ? unclear(key, value) : answer ? yes : no);
    }
  }
  for (const { key, values } of fields.every("status", "poststatus", "visibility", "access", "状态")) {
    const value = values.join(", ");
    const word = words.find(([pattern]) => pattern.test(value));
    said.push(word ? word[1] : unclear(key, value));
  }
  for (const { name, values } of fields.all) {
    const [value = ""] = values;
    // VuePress's Reco theme lists the hashes of a post's passwords.
    const isHashed = name === "keys" && /^[\da-f]{32}$/i.test(value);
    if (isHashed || (PASSWORD.test(name) && value !== "false")) {
      fields.every(name);
      said.push("private");
      warnings.push(messages.hadPassword);
    }
    if (name.endsWith(".draft") && !name.startsWith("cascade") && yesOrNo(value) !== false)
      said.push("draft");
    if (/^(?:layout|type)$/.test(name) && /^draft$/i.test(value)) said.push("draft");
  }
  if (fields.first(["build.render"], (value) => /^(?:never|link|false)$/i.test(value))) said.push("draft");
  if (fields.first(["build.list"], (value) => /^(?:never|false)$/i.test(value))) said.push("unlisted");
  if (fields.first(["permalink"], (value) => value === "false")) said.push("draft");
  const expiry = fields.first(["expirydate", "unpublishdate", "expires"]);
  if (expiry) {
    const { instant, problem } = parseDate(expiry, "UTC");
    if (problem) said.push(unclear("expiryDate", expiry));
    else if (instant && Date.parse(instant) <= Date.now()) said.push("private");
    else if (instant) warnings.push(messages.willExpire(instant.slice(0, 10)));
  }
  return { status: mostHidden(said), warnings };
}

/** What a section index or the site's settings pass on to the posts under them. They can only hide. */
export function inheritedStatus(rules: unknown): Status | undefined {
  const statuses = [rules ?? []]
    .flat()
    .map((rule) => statedStatus(new Fields(Object.entries(rule ?? {}))).status);
  return mostHidden(statuses.filter((status) => status !== "published"));
}
