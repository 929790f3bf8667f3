import { signInApi } from "#core/api/accounts.ts";
import { apiRoutes } from "../platform/route.ts";
import { passkeySignInOptions, signInWithPasskey } from "./passkeys.ts";
import { recoverWithCode, resetWithLink } from "./recovery.ts";
import { signIn, signOut } from "./sign-in.ts";
import { signUp } from "./sign-up.ts";

export const signInRoutes = apiRoutes(signInApi, {
  "POST /api/auth/register": async ({ c, body }) => ({ user: await signUp(c, body) }),
  "POST /api/auth/login": async ({ c, body }) => ({ user: await signIn(c, body.login, body.password) }),
  "POST /api/auth/logout": ({ c }) => signOut(c),
  "POST /api/auth/passkey/options": async ({ c }) => ({ options: { ...(await passkeySignInOptions(c)) } }),
  "POST /api/auth/passkey": async ({ c, body }) => ({ user: await signInWithPasskey(c, body.credential) }),
  "POST /api/auth/recover": async ({ c, body }) => ({
    user: await recoverWithCode(c, body.login, body.code, body.password),
  }),
  "POST /api/auth/reset": async ({ c, body }) => ({
    user: await resetWithLink(c, body.token, body.password),
  }),
});
