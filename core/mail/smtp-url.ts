import { decodePart } from "../paths.ts";

export interface SmtpServer {
  host: string;
  port: number;
  /** `implicit` is TLS from the first byte. */
  tls: "implicit" | "starttls";
  login?: { user: string; pass: string };
}

/** Reads `smtps://user:password@host:465` or `smtp://user:password@host:587`. */
export function readSmtpUrl(text: string): SmtpServer | undefined {
  const url = URL.parse(text.trim());
  if (!url || !/^smtps?:$/.test(url.protocol) || !url.hostname || url.port === "0") return undefined;
  // What follows the host is most often the rest of a password whose `/`, `?` or `#` was not escaped.
  if (url.pathname.length > 1 || url.search || url.hash) return undefined;
  if (Boolean(url.username) !== Boolean(url.password)) return undefined;
  const port = Number(url.port) || (url.protocol === "smtps:" ? 465 : 587);
  return {
    host: url.hostname.toLowerCase(),
    port,
    tls: url.protocol === "smtps:" || port === 465 ? "implicit" : "starttls",
    ...(url.username && { login: { user: decodePart(url.username), pass: decodePart(url.password) } }),
  };
}

export const isLoopback = ({ host }: SmtpServer): boolean => /^(localhost|127(\.\d+){3}|\[::1\])$/.test(host);
