import { randomBytes } from "node:crypto";
import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { mkdir, rename, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { type Request, Response, type V4ServiceDesignator } from "miniflare";
import { Failure } from "../failure.ts";
import { senderNeeded, smtpFromEnvironment } from "./settings.ts";

export interface MailOptions {
  mailDir?: string;
  mailFrom?: string;
}

/** What lets the local Worker send mail. */
export interface LocalMail {
  variables: Record<string, string>;
  services: Record<string, V4ServiceDesignator>;
  /** For the terminal: where mail goes. */
  about: string;
}

/** Names sort by time. A file appears whole, so that a program watching the folder never reads half of one. */
async function writeMail(folder: string, request: Request): Promise<Response> {
  const name = `${new Date().toISOString().replace(/[-:.]/g, "")}-${randomBytes(4).toString("hex")}`;
  try {
    await mkdir(folder, { recursive: true, mode: 0o700 });
    await writeFile(join(folder, `.${name}`), Buffer.from(await request.arrayBuffer()));
    await rename(join(folder, `.${name}`), join(folder, `${name}.eml`));
    return new Response(`Written to ${name}.eml`);
  } catch (error) {
    return new Response(String(error), { status: 500 });
  }
}

/** Miniflare gives the authorities in `NODE_EXTRA_CA_CERTS` to its own network only. */
function extraAuthorities(): string[] {
  const file = process.env.NODE_EXTRA_CA_CERTS;
  if (!file || !existsSync(file)) return [];
  return readFileSync(file, "utf8").match(/-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g) ?? [];
}

/** `--mail-dir` wins over `SATCHEL_SMTP_URL`, so that a trial on a copy of a real site reaches nobody. */
export function localMail({ mailDir, mailFrom }: MailOptions): LocalMail | undefined {
  if (mailDir) {
    // The mail holds reset links, so the folder is as private as the data.
    mkdirSync(mailDir, { recursive: true, mode: 0o700 });
    return {
      variables: mailFrom ? { MAIL_FROM: mailFrom } : {},
      services: { MAIL_FOLDER: (request: Request) => writeMail(mailDir, request) },
      about: `Its mail is written to ${mailDir}`,
    };
  }
  const smtp = smtpFromEnvironment();
  if (!smtp && mailFrom) throw new Failure("--mail-from needs SATCHEL_SMTP_URL or --mail-dir.");
  if (!smtp) return undefined;
  if (!mailFrom) throw senderNeeded();
  return {
    variables: { SMTP_URL: smtp.url, MAIL_FROM: mailFrom },
    // The operator's server may be on their own network. Only the mail code uses this binding.
    services: {
      MAIL_NETWORK: {
        network: {
          allow: ["public", "private"],
          tlsOptions: { trustBrowserCas: true, trustedCertificates: extraAuthorities() },
        },
      },
    },
    about: `Its mail goes through ${smtp.server.host}:${smtp.server.port}`,
  };
}
