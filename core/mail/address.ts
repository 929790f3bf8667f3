import { limits } from "../limits.ts";

/** Who a mail is from or to. */
export interface Mailbox {
  name: string;
  address: string;
}

const atom = "[\\p{L}\\p{M}\\p{N}!#$%&'*+/=?^_`{|}~-]+";
const localPart = new RegExp(`^${atom}(\\.${atom})*$`, "u");
const hostName = /^([a-z\d]([a-z\d-]{0,61}[a-z\d])?\.)+[a-z][a-z\d-]{0,61}[a-z\d]$/;

/**
 * An address that is safe in an SMTP command and a header, with its domain in lower-case ASCII, or undefined.
 * A Chinese keyboard's full-width letters and stops are read as the plain ones.
 */
export function mailAddress(written: string): string | undefined {
  if (written.length > 2 * limits.emailCharacters) return undefined;
  const typed = written.normalize("NFKC").replace(/\p{Cf}/gu, "");
  const [local = "", domain = "", extra] = typed.trim().split("@");
  // A mail program would decode `=?…?=` in a header into another address.
  if (extra !== undefined || !localPart.test(local) || local.includes("=?")) return undefined;
  if (!/^[\p{L}\p{M}\p{N}.。-]+$/u.test(domain)) return undefined;
  const host = URL.parse(`http://${domain}`)?.hostname ?? "";
  const address = `${local}@${host}`;
  return (hostName.test(host) || host === "localhost") && address.length <= limits.emailCharacters
    ? address
    : undefined;
}

/** Text for a header: one line, without the marks that reorder what a mail program shows. */
export const headerText = (text: string): string =>
  text
    .toWellFormed()
    .replace(/\p{Bidi_Control}/gu, "")
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim();

/** Reads `a@example.com`, `mailto:a@example.com` or `Name <a@example.com>`. */
export function readMailbox(written: string): Mailbox | undefined {
  const text = written.trim();
  const bracket = text.endsWith(">") ? text.lastIndexOf("<") : -1;
  const address = mailAddress((bracket < 0 ? text : text.slice(bracket + 1, -1)).replace(/^mailto:/i, ""));
  const name = headerText(text.slice(0, Math.max(bracket, 0))).replace(/^"(.*)"$/, "$1");
  return address && !name.includes("<") ? { name, address } : undefined;
}

/** One name for all the spellings that reach one inbox, so that a limit on mail to it cannot be stepped around. */
export function inboxOf(address: string): string {
  const [local = "", domain = ""] = address.toLowerCase().split("@");
  const [user = ""] = local.split("+");
  return /^g(oogle)?mail\.com$/.test(domain) ? `${user.replaceAll(".", "")}@gmail.com` : `${user}@${domain}`;
}
