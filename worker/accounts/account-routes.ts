import { accountApi } from "#core/api/accounts.ts";
import { apiRoutes } from "../platform/route.ts";
import { writeCookie } from "./cookies.ts";
import { createToken, listCredentials, revoke } from "./credentials.ts";
import { leave } from "./leave.ts";
import { confirmPassword } from "./sign-in.ts";

export const accountRoutes = apiRoutes(accountApi, {
  "POST /api/me/tokens": ({ db, user, body }) => createToken(db, user.id, body),
  "GET /api/me/tokens": async ({ db, user }) => ({ items: (await listCredentials(db, user)).tokens }),
  "DELETE /api/me/tokens/:id": ({ db, user, id }) => revoke(db, user.id, "token", id()),
  "DELETE /api/me": async ({ c, env, db, user, body }) => {
    await confirmPassword(c, user.id, body.password);
    await leave(env, db, user.id);
    writeCookie(c, "sign_in", "");
  },
});
