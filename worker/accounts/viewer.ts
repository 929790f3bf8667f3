import { and, eq, gt, isNull, ne, or } from "drizzle-orm";
import type { Access } from "#core/api/spec.ts";
import { SatchelError } from "#core/errors.ts";
import { limits } from "#core/limits.ts";
import { DAY, HOUR } from "#core/units.ts";
import { type AppContext, bearerToken, clientAddress, isWrite, type Viewer } from "../platform/context.ts";
import { instant } from "../platform/time.ts";
import { readCookie } from "./cookies.ts";
import { messages } from "./messages.ts";
import { hashToken } from "./secrets.ts";
import { credentials, users } from "./table.ts";

/** The token or cookie with which the request claims to be someone's. It is not checked. */
export const credentialOf = (c: AppContext): string | undefined => bearerToken(c) ?? readCookie(c, "sign_in");

async function identify(c: AppContext): Promise<Viewer | null> {
  const bearer = bearerToken(c);
  const token = credentialOf(c);
  // Signing in, up or out is the same whoever the browser was signed in as.
  if (!token || (!bearer && c.req.path.startsWith("/api/auth/"))) return null;
  const row = await c.var.db
    .select({
      id: users.id,
      role: users.role,
      standing: users.standing,
      credentialId: credentials.id,
      scope: credentials.scope,
      lastUsedAt: credentials.lastUsedAt,
    })
    .from(credentials)
    .innerJoin(users, eq(users.id, credentials.userId))
    .where(
      and(
        eq(credentials.tokenHash, hashToken(token)),
        (bearer ? ne : eq)(credentials.scope, "device"),
        or(isNull(credentials.expiresAt), gt(credentials.expiresAt, instant())),
        ne(users.standing, "leaving"),
      ),
    )
    .get();
  if (!row) return null;
  const { lastUsedAt, ...viewer } = row;
  if ((lastUsedAt ?? "") < instant(-HOUR)) c.executionCtx.waitUntil(noteUse(c, viewer));
  return viewer;
}

async function noteUse(c: AppContext, { credentialId, scope }: Viewer): Promise<void> {
  const expiresAt = scope === "device" ? instant(limits.signInDays * DAY) : null;
  await c.var.db
    .update(credentials)
    .set({ lastUsedAt: instant(), address: clientAddress(c), expiresAt })
    .where(eq(credentials.id, credentialId))
    // Reading and exporting must go on when D1 refuses writes, as it does past the Free plan's daily count.
    .catch(() => undefined);
}

/** Who is calling a route with this rule. Throws if they may not. */
export async function admit(c: AppContext, access: Access): Promise<Viewer | null> {
  const viewer = await identify(c);
  if (viewer?.scope === "export" && access !== "exporter" && (access !== "anyone" || isWrite(c))) {
    throw new SatchelError(403, "EXPORT_TOKEN_ONLY", messages.exportOnly);
  }
  if (access === "anyone") return viewer?.standing === "active" && viewer.scope !== "export" ? viewer : null;
  // A tab left open names its user, so that it cannot save into an account signed in to since.
  const expected = c.req.header("Satchel-User");
  if (!viewer || (expected && expected !== String(viewer.id))) {
    throw new SatchelError(401, "NOT_SIGNED_IN", messages.notSignedIn);
  }
  if (viewer.standing === "suspended" && access !== "exporter" && access !== "member") {
    throw new SatchelError(403, "ACCOUNT_SUSPENDED", messages.suspended);
  }
  if (access === "admin" && (viewer.role !== "admin" || viewer.scope !== "device")) {
    throw new SatchelError(403, "ADMIN_ONLY", messages.adminOnly);
  }
  return viewer;
}
