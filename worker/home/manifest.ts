import { sql } from "drizzle-orm";
import { barMessages } from "#core/messages/top-bar.ts";
import { siteName } from "../accounts/site-settings.ts";
import { type AppContext, requestLanguage } from "../platform/context.ts";

const icons = [192, 512].flatMap((size) =>
  ["any", "maskable"].map((purpose) => ({
    src: `/assets/app-icon-${size}.png`,
    sizes: `${size}x${size}`,
    type: "image/png",
    purpose,
  })),
);

/** What a phone needs to put the app on its home screen. */
export async function webManifest(c: AppContext): Promise<Response> {
  const language = requestLanguage(c);
  const [[name] = []] = await c.var.db.values<[string]>(sql`select ${siteName}`);
  const manifest = {
    id: "/me",
    name,
    start_url: "/me",
    // The public pages too, so that View stays inside the app.
    scope: "/",
    display: "standalone",
    background_color: "#faf9f6",
    theme_color: "#ffffff",
    icons,
    shortcuts: [
      { name: barMessages.quickNote[language], url: "/me?note", icons },
      { name: barMessages.writeArticle[language], url: "/me/posts/new", icons },
    ],
  };
  return c.json(manifest, 200, { "Content-Type": "application/manifest+json" });
}
