import { connect } from "cloudflare:sockets";
import { type Mailbox, readMailbox } from "#core/mail/address.ts";
import { readSmtpUrl } from "#core/mail/smtp-url.ts";
import type { Env } from "../../env.ts";
import { SmtpTransport } from "./smtp.ts";
import type { Connect } from "./socket.ts";
import type { Transport } from "./transport.ts";

/** The address that all of the site's mail comes from. */
export const senderOf = (env: Env): Mailbox =>
  readMailbox(env.MAIL_FROM ?? "") ?? { name: "", address: "satchel@localhost" };

/** `satchel serve --mail-dir`: the command writes what it is posted to a file. */
const folderTransport = (folder: Fetcher): Transport => ({
  async send(_from, _to, mime) {
    const response = await folder.fetch("http://mail/", { method: "POST", body: new Uint8Array(mime) });
    return { verdict: response.ok ? "sent" : "outage", said: await response.text() };
  },
  close() {},
});

const unusable = (said: string): Transport => ({ send: async () => ({ verdict: "halt", said }), close() {} });

export function openTransport(env: Env): Transport {
  if (env.MAIL_FOLDER) return folderTransport(env.MAIL_FOLDER);
  const server = readSmtpUrl(env.SMTP_URL ?? "");
  const sender = readMailbox(env.MAIL_FROM ?? "");
  if (!server) return unusable("SMTP_URL is not an smtp:// or smtps:// address.");
  if (!sender) return unusable("MAIL_FROM is not an email address.");
  const network = env.MAIL_NETWORK;
  const open: Connect = network ? (address, options) => network.connect(address, options) : connect;
  return new SmtpTransport(open, server, sender.address.split("@")[1] ?? "");
}
