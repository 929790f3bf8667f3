/** Where a list keeps what we read. A number is the place of a column. */
export interface Columns {
  email: number;
  /** The whole name, or its parts in order. */
  name: number[];
  since?: number;
  /** What each column says of whether the person wants mail. */
  consent: { place: number; title: string; read: (cell: string) => Consent | undefined }[];
}

export type Consent = "subscribed" | "unsubscribed" | "bounced" | "pending";

/** As spreadsheets write them in the languages of their most common editions. */
const yes = /^(true|t|yes|y|1|1[.,]0+|是|真|wahr|vrai|verdadero|verdadeiro|vero|waar|истина)$/i;
const no = /^(false|f|no|n|0|0[.,]0+|否|假|falsch|faux|falso|onwaar|ложь)$/i;
const nothing = /^(|null|none|nil|nan|nat|#?n\/?a|\\n|-)$/i;

const statusWords: [RegExp, Consent][] = [
  [
    /^(subscribed|active|confirmed|enabled|regular|free|paid|comped|已[订訂][阅閱]|[订訂][阅閱]中)$/i,
    "subscribed",
  ],
  [
    /^(unsubscribed|cancell?ed|removed|deleted|complained|blocklisted|junk|inactive|opted.?out|已?退[订訂]|已?取消[订訂][阅閱])$/i,
    "unsubscribed",
  ],
  [/^(bounced|cleaned|undeliverable|退信)$/i, "bounced"],
  [/^(pending|unconfirmed|unactivated|non-?subscribed|transactional|待确认|待確認)$/i, "pending"],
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
  [/^(subscribed(toemails)?|是否[订訂][阅閱])$/, wantsMail],
  [/^(emaildisabled|unsubscribed|opt(ed)?out|(是否|已)?退[订訂])$/, refusesMail],
  [/^(deletedat|unsubtime|unsubscribedat)$/, whenFilled("unsubscribed")],
  [/^cleantime$/, whenFilled("bounced")],
  [/^(status|state|([订訂][阅閱])?(状态|狀態))$/, status],
];

/** Under a title that we do not know, a word for having left still puts the row in doubt. */
const unlessItSaysLeft = (cell: string): Consent | undefined =>
  /^(unsubscribed|opted.?out|bounced|cleaned|已?退[订訂]|已?取消[订訂][阅閱])$/i.test(cell)
    ? undefined
    : "subscribed";

const emailTitle =
  /^((subscriber|member|user|contact|your|adresse)?e?mails?(address(es)?|adresse)?|([电電]子)?([邮郵][箱件]|信箱)(地址)?|電郵)$/;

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
    consent: keys.map((key, place) => ({
      place,
      title: cells[place] ?? "",
      read: consentColumns.find(([title]) => title.test(key))?.[1] ?? unlessItSaysLeft,
    })),
  };
}
