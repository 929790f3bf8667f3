import { and, desc, eq, gt, isNull, ne, or, sql } from "drizzle-orm";
import type { Device, Token } from "#core/api/accounts.ts";
import { SatchelError } from "#core/errors.ts";
import { limits } from "#core/limits.ts";
import { bare, into } from "../platform/columns.ts";
import type { Viewer } from "../platform/context.ts";
import type { Database } from "../platform/database.ts";
import { found } from "../platform/errors.ts";
import { instant } from "../platform/time.ts";
import { messages } from "./messages.ts";
import { hashToken, newToken } from "./secrets.ts";
import { credentials } from "./table.ts";

export async function createToken(
  db: Database,
  userId: number,
  { name, scope }: Pick<Token, "name" | "scope">,
): Promise<{ id: number; token: string }> {
  const token = newToken();
  const tokens = db.$count(credentials, and(eq(credentials.userId, userId), ne(credentials.scope, "device")));
  const [row] = await db.all<{ id: number }>(sql`
    insert into ${into(credentials, "userId", "scope", "tokenHash", "name", "createdAt")}
    select ${userId}, ${scope}, ${hashToken(token)}, ${name}, ${instant()} where ${tokens} < ${limits.tokensPerUser}
    returning ${bare(credentials.id)}`);
  if (!row) throw new SatchelError(409, "TOO_MANY_TOKENS", messages.tooMany(limits.tokensPerUser));
  return { id: row.id, token };
}

export async function listCredentials(
  db: Database,
  user: Viewer,
): Promise<{ devices: Device[]; tokens: Token[] }> {
  const rows = await db
    .select()
    .from(credentials)
    .where(
      and(
        eq(credentials.userId, user.id),
        or(isNull(credentials.expiresAt), gt(credentials.expiresAt, instant())),
      ),
    )
    .orderBy(desc(credentials.id));
  const devices: Device[] = [];
  const tokens: Token[] = [];
  for (const { id, scope, name, address, createdAt, lastUsedAt } of rows) {
    const usage = { id, createdAt, lastUsedAt };
    if (scope === "device")
      devices.push({ ...usage, userAgent: name, address, current: id === user.credentialId });
    else tokens.push({ ...usage, name, scope });
  }
  return { devices, tokens };
}

export async function revoke(
  db: Database,
  userId: number,
  kind: "device" | "token",
  id: number,
): Promise<void> {
  const ofKind = (kind === "device" ? eq : ne)(credentials.scope, "device");
  found(
    await db
      .delete(credentials)
      .where(and(eq(credentials.id, id), eq(credentials.userId, userId), ofKind))
      .returning({ id: credentials.id })
      .get(),
  );
}
