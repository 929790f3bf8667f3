import { encodeWord } from "nodemailer/lib/mime-funcs";
import MimeNode from "nodemailer/lib/mime-node";
import { headerText, type Mailbox } from "./address.ts";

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

/** In the shorter encoding: quoted-printable triples `=` and each byte outside ASCII, and base64 adds a third to all. */
function addPart(root: MimeNode, type: string, text: string): void {
  const bytes = Buffer.byteLength(text);
  const tripled = 1.5 * (bytes - text.length) + text.split("=").length;
  const isMostlyAscii = tripled < bytes / 8;
  root
    .createChild(`${type}; charset=utf-8`)
    .setHeader("Content-Transfer-Encoding", isMostlyAscii ? "quoted-printable" : "base64")
    .setContent(text.replace(/\r?\n/g, "\r\n"));
}

/** The message as it goes to the server, with CRLF line ends. */
export function toMime(message: Message): Promise<Buffer> {
  const { from, list, unsubscribeUrl } = message;
  const domain = from.address.split("@")[1];
  const root = new MimeNode("multipart/alternative", { newline: "windows" });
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
  addPart(root, "text/plain", message.text);
  addPart(root, "text/html", message.html);
  return root.build();
}
