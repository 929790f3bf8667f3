import type { SiteOverview } from "#core/api/admin.ts";
import { api } from "../shell/api.ts";
import { queryValue } from "../shell/router.ts";

export const loadSite = (): Promise<SiteOverview> => api.get("/api/site");

/** Goes on after signing in. A new page is loaded, so that nothing of an earlier user's stays in memory. */
export function arrive(): Promise<never> {
  const next =
    URL.canParse(queryValue("next"), location.origin) &&
    new URL(queryValue("next") || "/me", location.origin);
  location.replace(next && next.origin === location.origin ? next : "/me");
  // The form stays pending until the page has gone.
  return new Promise(() => {});
}
