import type { ComponentType } from "preact";

export interface Route {
  path: RegExp;
  access: "anyone" | "member" | "admin";
  load: () => Promise<ComponentType>;
}

function route(path: string, access: Route["access"], load: Route["load"]): Route {
  return { path: new RegExp(`^${path}/?$`), access, load };
}

/** Every page of the app. Each is fetched when it is first shown. */
export const routes: Route[] = [
  route("/login", "anyone", async () => (await import("../accounts/login-page.tsx")).LoginPage),
  route("/register", "anyone", async () => (await import("../accounts/register-page.tsx")).RegisterPage),
  route("/reset", "anyone", async () => (await import("../accounts/reset-page.tsx")).ResetPage),
  route("/me", "member", async () => (await import("../home/home-page.tsx")).HomePage),
  route("/me/posts", "member", async () => (await import("../posts/posts-page.tsx")).PostsPage),
  route("/me/posts/(new|\\d+)", "member", async () => (await import("../posts/post-page.tsx")).PostPage),
  route("/me/comments", "member", async () => (await import("../comments/comments-page.tsx")).CommentsPage),
  route("/me/media", "member", async () => (await import("../media/media-page.tsx")).MediaPage),
  route("/me/timeline", "member", async () => (await import("../timeline/timeline-page.tsx")).TimelinePage),
  route("/me/profile", "member", async () => (await import("../profiles/profile-page.tsx")).ProfilePage),
  route("/me/import", "member", async () => (await import("../imports/import-page.tsx")).ImportPage),
  route("/me/export", "member", async () => (await import("../exports/export-page.tsx")).ExportPage),
  route("/me/settings", "member", async () => (await import("../accounts/settings-page.tsx")).SettingsPage),
  route("/me/admin", "admin", async () => (await import("../admin/admin-page.tsx")).AdminPage),
];
