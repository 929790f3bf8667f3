import { playerOrigins } from "#core/markdown/players.ts";

const contentSecurityPolicy = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "connect-src 'self'",
  "font-src 'self'",
  "manifest-src 'self'",
  // Authors may show pictures from anywhere. Sound and video on other hosts become links.
  "img-src 'self' https: http: data: blob:",
  "media-src 'self'",
  `frame-src ${Object.values(playerOrigins).join(" ")}`,
  "base-uri 'none'",
  "form-action 'self'",
  "frame-ancestors 'none'",
].join("; ");

const usualHeaders = Object.entries({
  "Content-Security-Policy": contentSecurityPolicy,
  "X-Content-Type-Options": "nosniff",
  "X-Frame-Options": "DENY",
  "Referrer-Policy": "strict-origin-when-cross-origin",
  "Cross-Origin-Opener-Policy": "same-origin",
  "Permissions-Policy": "camera=(), microphone=(), geolocation=(), payment=()",
  // A response is shared only when its route says so.
  "Cache-Control": "private, no-store",
});

/** Adds each of the usual headers that the route has not set itself. */
export function addUsualHeaders(headers: Headers, overHttps: boolean): void {
  for (const [name, value] of usualHeaders) if (!headers.has(name)) headers.set(name, value);
  if (overHttps) headers.set("Strict-Transport-Security", "max-age=31536000");
}
