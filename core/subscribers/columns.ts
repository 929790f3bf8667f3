/** Where a list keeps what we read. A number is the place of a column. */
export interface Columns {
  email: number;
  /** The whole name, or its parts in order. */
  name: number[];
  since?: number;
  /** Those that say whether the person wants mail. */
  consent: { place: number; title: string; read: (cell: string) => Consent | undefined }[];
}

export type Consent = "subscribed" | "unsubscribed" | "bounced" | "pending";

/** As spreadsheets write them in the languages of their most common editions. */
const yes = /^(true|t|yes|y|1|1[.,]0+|是|真|wahr|vrai|verdadero|verdadeiro|vero|waar|истина)$/i;
const no = /^(false|f|no|n|0|0[.,]0+|否|假|falsch|faux|falso|onwaar|ложь)$/i;
const nothing = /^(|null|none|nil|nan|nat|#?n\/?a|\\n|-)$/i;

const statusWords: [RegExp, Consent][] = [
  [/^(subscribed|active|confirmed|enabled|regular|free|paid|comped|已订阅|订阅中)$/i, "subscribed"],
  [
    /^(unsubscribed|cancell?ed|removed|deleted|complained|blocklisted|junk|inactive|已退订)$/i,
    "unsubscribed",
  ],
  [/^(bounced|cleaned|undeliverable|退信)$/i, "bounced"],
  [/^(pending|unconfirmed|unactivated|non-?subscribed|transactional|待确认)$/i, "pending"],
];

const status = (cell: string): Consent | undefined => statusWords.find(([words]) => words.test(cell))?.[1];

/** Whether a cell of an unnamed column may be saying that the person wants no mail. */
export const mayRefuse = (cell: string): boolean =>
  (no.test(cell) && cell.length > 1) || (status(cell) ?? "subscribed") !== "subscribed";

function wantsMail(cell: string): Consent | undefined {
  if (yes.test(cell)) return "subscribed";
  return no.test(cell) ? "unsubscribed" : status(cell);
}

function refusesMail(cell: string): Consent | undefined {
  if (yes.test(cell)) return "unsubscribed";
  return no.test(cell) || nothing.test(cell) ? "subscribed" : undefined;
}

const whenFilled =
  (consent: Consent) =>
  (cell: string): Consent =>
    nothing.test(cell) ? "subscribed" : consent;

/** Substack's `active_subscription` is not among them: it means paying. */
const consentColumns: [RegExp, (cell: string) => Consent | undefined][] = [
  [/^subscribed(toemails)?$/, wantsMail],
  [/^(emaildisabled|unsubscribed)$/, refusesMail],
  [/^(deletedat|unsubtime|unsubscribedat)$/, whenFilled("unsubscribed")],
  [/^cleantime$/, whenFilled("bounced")],
  [/^(status|state|状态|订阅状态)$/, status],
];

const emailTitle = /^((subscriber|member|user|contact)?e?mails?(address(es)?)?|(电子)?(邮箱|邮件)(地址)?)$/;

/** The columns that a header names, or undefined if this row is not a header. */
export function readHeader(cells: string[]): Columns | undefined {
  const keys = cells.map((cell) =>
    cell
      .normalize("NFKC")
      .toLowerCase()
      .replace(/[^\p{L}\p{N}@]/gu, ""),
  );
  const placeOf = (...titles: RegExp[]): number[] =>
    titles.map((title) => keys.findIndex((key) => title.test(key))).filter((place) => place >= 0);
  const [email] = placeOf(emailTitle);
  if (email === undefined || keys.some((key) => key.includes("@"))) return undefined;
  const whole = placeOf(/^((full)?name|姓名|名字|称呼|昵称)$/);
  return {
    email,
    name: whole.length > 0 ? whole : placeOf(/^firstname$/, /^lastname$/),
    since: placeOf(/^(createdat|subscribedat|订阅时间)$/, /^confirmtime$/, /^optintime$/)[0],
    consent: keys.flatMap((key, place) => {
      const read = consentColumns.find(([title]) => title.test(key))?.[1];
      return read ? [{ place, title: cells[place] ?? "", read }] : [];
    }),
  };
}
