import type { ComponentType } from "preact";
import type { Account } from "#core/api/accounts.ts";
import type { Text } from "#core/language.ts";

export interface Route {
  /** A regular expression for the whole path. A page in the navigation has a plain one. */
  path: string;
  /** `exporter` is a member's page that a suspended account can still use. */
  access: "anyone" | "exporter" | "member" | "admin";
  load: () => Promise<ComponentType>;
  /** Its link in the navigation. `account` links stand apart, at the end. */
  link?: { label: Text; group?: "account"; shownTo?: (me: Account) => boolean };
}

/** Every page of the app, in the navigation's order. Each is fetched when it is first shown. */
export const routes: Route[] = [
  {
    path: "/login",
    access: "anyone",
    load: async () => (await import("../accounts/login-page.tsx")).LoginPage,
  },
  {
    path: "/register",
    access: "anyone",
    load: async () => (await import("../accounts/register-page.tsx")).RegisterPage,
  },
  {
    path: "/reset",
    access: "anyone",
    load: async () => (await import("../accounts/reset-page.tsx")).ResetPage,
  },
  {
    path: "/me",
    access: "exporter",
    link: { label: { en: "Dashboard", zh: "个人中心" } },
    load: async () => (await import("../home/home-page.tsx")).HomePage,
  },
  {
    path: "/me/posts",
    access: "member",
    link: { label: { en: "Posts", zh: "文章" } },
    load: async () => (await import("../posts/posts-page.tsx")).PostsPage,
  },
  {
    path: "/me/posts/(new|\\d+)",
    access: "member",
    load: async () => (await import("../posts/post-page.tsx")).PostPage,
  },
  {
    path: "/me/comments",
    access: "member",
    link: { label: { en: "Comments", zh: "评论" } },
    load: async () => (await import("../comments/comments-page.tsx")).CommentsPage,
  },
  {
    path: "/me/subscribers",
    access: "member",
    link: { label: { en: "Subscribers", zh: "订阅者" }, shownTo: (me) => me.mail?.hasNewsletter === true },
    load: async () => (await import("../mail/subscribers-page.tsx")).SubscribersPage,
  },
  {
    path: "/me/media",
    access: "member",
    link: { label: { en: "Media", zh: "媒体库" } },
    load: async () => (await import("../media/media-page.tsx")).MediaPage,
  },
  {
    path: "/me/timeline",
    access: "member",
    link: { label: { en: "Timeline", zh: "时间线" } },
    load: async () => (await import("../timeline/timeline-page.tsx")).TimelinePage,
  },
  {
    path: "/me/stats",
    access: "member",
    link: { label: { en: "Readers", zh: "访问统计" }, shownTo: (me) => me.blog.countViews },
    load: async () => (await import("../stats/stats-page.tsx")).StatsPage,
  },
  {
    path: "/me/blog",
    access: "member",
    link: { label: { en: "Blog", zh: "博客设置" }, group: "account" },
    load: async () => (await import("../blog/blog-page.tsx")).BlogPage,
  },
  {
    path: "/me/profile",
    access: "member",
    link: { label: { en: "Profile", zh: "个人资料" }, group: "account" },
    load: async () => (await import("../profiles/profile-page.tsx")).ProfilePage,
  },
  {
    path: "/me/import",
    access: "member",
    link: { label: { en: "Import", zh: "导入" }, group: "account" },
    load: async () => (await import("../imports/import-page.tsx")).ImportPage,
  },
  {
    path: "/me/export",
    access: "exporter",
    link: { label: { en: "Export", zh: "导出" }, group: "account" },
    load: async () => (await import("../exports/export-page.tsx")).ExportPage,
  },
  {
    path: "/me/settings",
    access: "exporter",
    link: { label: { en: "Settings", zh: "设置" }, group: "account" },
    load: async () => (await import("../accounts/settings-page.tsx")).SettingsPage,
  },
  {
    path: "/me/admin",
    access: "admin",
    link: { label: { en: "Admin", zh: "站点管理" }, group: "account" },
    load: async () => (await import("../admin/admin-page.tsx")).AdminPage,
  },
];

export const routeAt = (pathname: string): Route | undefined =>
  routes.find(({ path }) => new RegExp(`^${path}/?$`).test(pathname));
