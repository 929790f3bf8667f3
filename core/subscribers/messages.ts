import type { Messages } from "../language.ts";

export const messages = {
  notAnAddress: (line: number) => ({
    en: `Line ${line} has no valid email address.`,
    zh: `第 ${line} 行没有有效的邮箱地址。`,
  }),
  unclear: (column: string, value: string) => ({
    en: `“${value}” under “${column}” does not say whether they want mail.`,
    zh: `无法从“${column}”列的“${value}”判断对方是否愿意收信。`,
  }),
  unsubscribed: { en: "Has unsubscribed, and will get no mail.", zh: "已退订，不会收到邮件。" },
  bounced: {
    en: "Mail to this address has bounced, so it will get none.",
    zh: "该地址曾被退信，不会再收到邮件。",
  },
  badAddress: { en: "That is not a valid email address.", zh: "邮箱地址无效。" },
  neverConfirmed: { en: "Never confirmed their subscription.", zh: "尚未确认订阅。" },
  noAddresses: {
    en: "No email addresses were found. Choose a CSV file with a column of them.",
    zh: "没有找到邮箱地址。请上传含有邮箱列的 CSV 文件。",
  },
  headerNeeded: (line: number, value: string) => ({
    en: `Line ${line} has “${value}”, but no header says what it means. Add a first row that names the columns, one of them “email”.`,
    zh: `第 ${line} 行含有“${value}”，但没有表头说明它的含义。请在第一行写上各列名称，其中一列为“email”。`,
  }),
  workbook: {
    en: "This is a workbook or a ZIP file. Save the list as CSV, or unpack it, and choose that.",
    zh: "这是 Excel 工作簿或 ZIP 文件。请另存为 CSV 或先解压，再重新选择。",
  },
  openQuote: (line: number) => ({
    en: `A quotation mark on or after line ${line} is never closed.`,
    zh: `第 ${line} 行或之后有一个引号没有闭合。`,
  }),
  tooMany: (most: number) => ({
    en: `A list can hold ${most.toLocaleString("en")} addresses at most.`,
    zh: `名单最多只能有 ${most} 个地址。`,
  }),
} satisfies Messages;
