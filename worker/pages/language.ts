import { setCookie } from "hono/cookie";
import { languageCookie, languageOf } from "#core/language.ts";
import { DAY, SECOND } from "#core/units.ts";
import { type AppContext, originOf } from "../platform/context.ts";

/** The language switch, which works without a script: it sets the cookie and goes back. */
export async function switchLanguage(c: AppContext): Promise<Response> {
  const origin = originOf(c);
  const language = languageOf(c.req.query("to"));
  if (language) {
    const options = { path: "/", sameSite: "Lax", maxAge: (365 * DAY) / SECOND } as const;
    setCookie(c, languageCookie, language, options);
  }
  const next = URL.parse(c.req.query("next") ?? "/", origin);
  const staysHere = next?.origin === origin && !next.pathname.startsWith("//");
  return c.redirect(staysHere ? next.pathname + next.search : "/", 303);
}
