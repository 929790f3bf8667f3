import { isLoopback } from "#core/mail/smtp-url.ts";
import { Failure } from "../failure.ts";
import { senderNeeded, smtpFromEnvironment } from "./settings.ts";

/** The secrets that set up mail or change it. Those that a site already has, among its `bindings`, stay. */
export function mailSecrets(
  mailFrom: string | undefined,
  bindings: { name: string }[],
): Record<string, string> {
  const existing = bindings.map(({ name }) => name);
  const smtp = smtpFromEnvironment();
  if (smtp && (smtp.server.port === 25 || isLoopback(smtp.server))) {
    throw new Failure(
      "Cloudflare cannot reach port 25 or this machine. Use your provider's port 465 or 587.",
    );
  }
  if (smtp && !mailFrom && !existing.includes("MAIL_FROM")) throw senderNeeded();
  if (mailFrom && !smtp && !existing.includes("SMTP_URL")) {
    throw new Failure("--mail-from needs SATCHEL_SMTP_URL, the address of your provider's SMTP server.");
  }
  return { ...(smtp && { SMTP_URL: smtp.url }), ...(mailFrom && { MAIL_FROM: mailFrom }) };
}
