import { crashCopiesOf } from "../drafts/crash-copies.ts";
import { signedIn } from "../shell/account.ts";
import { api, hasStatus } from "../shell/api.ts";
import { mayLeave } from "../shell/router.ts";

/** Ends the sign-in, and loads a new page so that nothing of the user's stays in memory. */
export async function signOut(): Promise<void> {
  if (!(await mayLeave())) return;
  crashCopiesOf(signedIn().user).clear();
  await api.post("/api/auth/logout").catch((error: unknown) => {
    if (!hasStatus(error, 401)) throw error;
  });
  location.assign("/login");
}
