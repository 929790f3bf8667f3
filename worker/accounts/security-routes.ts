import { eq } from "drizzle-orm";
import { securityApi } from "#core/api/accounts.ts";
import { apiRoutes } from "../platform/route.ts";
import { changeEmail, changePassword } from "./changes.ts";
import { listCredentials, revoke } from "./credentials.ts";
import { noticesSince } from "./notices.ts";
import { addPasskey, listPasskeys, newPasskeyOptions, removePasskey } from "./passkeys.ts";
import { newRecoveryCodes } from "./recovery.ts";
import { confirmPassword } from "./sign-in.ts";
import { recoveryCodes } from "./table.ts";

export const securityRoutes = apiRoutes(securityApi, {
  "GET /api/me/security": async ({ db, user }) => {
    const [held, passkeys, recoveryCodesLeft, notices] = await Promise.all([
      listCredentials(db, user),
      listPasskeys(db, user.id),
      db.$count(recoveryCodes, eq(recoveryCodes.userId, user.id)),
      noticesSince(db, user.id, ""),
    ]);
    return { ...held, passkeys, recoveryCodesLeft, notices };
  },
  "PUT /api/me/password": async ({ c, db, user, body }) => {
    await confirmPassword(c, user.id, body.password);
    await changePassword(c.env, db, user, body.newPassword, body.revokeTokens);
  },
  "PUT /api/me/email": async ({ c, db, user, body }) => {
    await confirmPassword(c, user.id, body.password);
    return { user: await changeEmail(db, user.id, body.email) };
  },
  "DELETE /api/me/devices/:id": ({ db, user, id }) => revoke(db, user.id, "device", id()),
  "POST /api/me/recovery-codes": async ({ c, db, user, body }) => {
    await confirmPassword(c, user.id, body.password);
    return { codes: await newRecoveryCodes(db, user.id) };
  },
  "POST /api/me/passkeys/options": async ({ c, user, body }) => {
    await confirmPassword(c, user.id, body.password);
    return { options: { ...(await newPasskeyOptions(c, user.id)) } };
  },
  "POST /api/me/passkeys": ({ c, user, body }) => addPasskey(c, user.id, body.name, body.credential),
  "DELETE /api/me/passkeys/:id": ({ db, user, id }) => removePasskey(db, user.id, id()),
});
