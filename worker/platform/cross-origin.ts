import { SatchelError } from "#core/errors.ts";
import { type AppContext, bearerToken, isWrite, originOf } from "./context.ts";
import { messages } from "./messages.ts";

/** Refuses a write that a browser makes for another site. Programs send none of these headers. */
export function refuseOtherOrigins(c: AppContext): void {
  // A browser never adds a token by itself.
  if (!isWrite(c) || bearerToken(c)) return;
  const source = c.req.header("Origin") ?? c.req.header("Referer");
  const fetchSite = c.req.header("Sec-Fetch-Site") ?? "none";
  const ours = [originOf(c), c.var.url.origin];
  const foreign = source !== undefined && !ours.includes(URL.parse(source)?.origin ?? "");
  if (foreign || fetchSite === "cross-site" || fetchSite === "same-site") {
    throw new SatchelError(403, "CROSS_ORIGIN", messages.otherOrigin);
  }
}
