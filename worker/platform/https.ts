import { type AppContext, isWrite } from "./context.ts";

const isLoopback = (host: string): boolean => /^(localhost|127\.0\.0\.1|\[::1\])$|\.localhost$/.test(host);

/** A custom domain on Cloudflare answers plain HTTP unless told not to, and would take a password over it. */
export function redirectToHttps(c: AppContext): Response | undefined {
  const { protocol, hostname, pathname, search } = c.var.url;
  if (protocol !== "http:" || c.env.SELF_HOSTED || isLoopback(hostname)) return undefined;
  return c.redirect(`https://${hostname}${pathname}${search}`, isWrite(c) ? 308 : 301);
}
