import { InvalidArgumentError, Option } from "commander";
import { readMailbox } from "#core/mail/address.ts";
import { readSmtpUrl, type SmtpServer } from "#core/mail/smtp-url.ts";
import { Failure } from "../failure.ts";
import { userPath } from "../options.ts";

function sender(text: string): string {
  if (readMailbox(text)) return text.trim();
  throw new InvalidArgumentError(
    'Give an address, such as blog@example.com or "My blog <blog@example.com>".',
  );
}

export const mailFromOption = (): Option =>
  new Option("--mail-from <address>", "the sender of mail, which goes through SATCHEL_SMTP_URL").argParser(
    sender,
  );

export const mailDirOption = (): Option =>
  new Option("--mail-dir <dir>", "write each mail to this folder, in place of sending it").argParser(
    userPath,
  );

/** The server in `SATCHEL_SMTP_URL`, if that is set. An error never repeats the address, which holds a password. */
export function smtpFromEnvironment(): { url: string; server: SmtpServer } | undefined {
  const url = process.env.SATCHEL_SMTP_URL?.trim();
  if (!url) return undefined;
  const server = readSmtpUrl(url);
  if (server) return { url, server };
  throw new Failure(
    "SATCHEL_SMTP_URL must look like smtps://user:password@host:465 or smtp://user:password@host:587. " +
      "In the password, write / as %2F, ? as %3F, # as %23 and % as %25.",
  );
}

export const senderNeeded = (): Failure =>
  new Failure("SATCHEL_SMTP_URL is set, so name the sender too: --mail-from blog@example.com");
