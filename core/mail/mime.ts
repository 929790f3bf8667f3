import { encodeWord } from "nodemailer/lib/mime-funcs";
import MimeNode from "nodemailer/lib/mime-node";
import { headerText, type Mailbox } from "./address.ts";
import { BodyEncoder } from "./body-encoding.ts";

/** What a mail says. */
export interface Letter {
  subject: string;
  html: string;
  text: string;
}

export interface Message extends Letter {
  /** The left half of the `Message-ID`. It is the same on every try, so that an inbox can drop a repeat. */
  id: string;
  from: Mailbox;
  to: string;
  /** Where one POST stops mail of this kind (RFC 8058). */
  unsubscribeUrl?: string | null;
  /** Makes it a newsletter, which an inbox can file by this name. */
  list?: string;
}

/** A mail program decodes `=?…?=` wherever it stands, so text that holds one is itself encoded. */
const literal = (text: string): string => (text.includes("=?") ? encodeWord(text, "B", 52) : text);

const unfolded = (value: string): { prepared: true; value: string } => ({ prepared: true, value });

const encoders = { "text/plain": new BodyEncoder(), "text/html": new BodyEncoder() };

/** Neither encoding can produce `=_`, so no body holds it. */
const BOUNDARY = "=_satchel";

/** nodemailer's own way to join parts is by streams, which cost more than sending the mail does. */
function part(type: keyof typeof encoders, text: string): Buffer[] {
  const { encoding, pieces } = encoders[type].encode(text);
  const headers = `Content-Type: ${type}; charset=utf-8\r\nContent-Transfer-Encoding: ${encoding}`;
  return [Buffer.from(`\r\n--${BOUNDARY}\r\n${headers}\r\n\r\n`), ...pieces];
}

/** The message as it goes to the server, with CRLF line ends. */
export function toMime(message: Message): Buffer {
  const { from, list, unsubscribeUrl } = message;
  const domain = from.address.split("@")[1];
  const root = new MimeNode(`multipart/alternative; boundary="${BOUNDARY}"`);
  // A name cannot be handed over already encoded, so there the pair is only broken up.
  root.setHeader("From", { ...from, name: headerText(from.name).replaceAll("=?", "= ?") });
  root.setHeader("To", { name: "", address: message.to });
  root.setHeader("Subject", literal(headerText(message.subject)));
  root.setHeader("Message-ID", `<${message.id}@${domain}>`);
  if (unsubscribeUrl) {
    // On one line: Outlook misreads this header when it is folded.
    root.setHeader("List-Unsubscribe", unfolded(`<${unsubscribeUrl}>`));
    root.setHeader("List-Unsubscribe-Post", "List-Unsubscribe=One-Click");
  }
  // Either keeps out-of-office replies away.
  if (list) root.setHeader({ "List-Id": `<${list}.${domain}>`, Precedence: "bulk" });
  else root.setHeader("Auto-Submitted", "auto-generated");
  return Buffer.concat([
    Buffer.from(`${root.buildHeaders()}\r\n`),
    ...part("text/plain", message.text),
    ...part("text/html", message.html),
    Buffer.from(`\r\n--${BOUNDARY}--\r\n`),
  ]);
}
