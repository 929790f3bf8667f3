import type { z } from "zod";
import type { accountApi, homeApi, securityApi, signInApi } from "./accounts.ts";
import type { adminApi } from "./admin.ts";
import type { backupsApi } from "./backups.ts";
import type { blogApi, blogPreviewApi } from "./blog.ts";
import type { commentsApi } from "./comments.ts";
import type { draftLinksApi } from "./draft-links.ts";
import type { exportsApi } from "./exports.ts";
import type { importsApi } from "./imports.ts";
import type { mailApi } from "./mail.ts";
import type { manyPostsApi } from "./many-posts.ts";
import type { mediaApi } from "./media.ts";
import type { postFilesApi } from "./post-files.ts";
import type { postsApi } from "./posts.ts";
import type { profilesApi } from "./profiles.ts";
import type { quickNoteApi } from "./quick-note.ts";
import type { searchApi } from "./search.ts";
import type { Checked, Method } from "./spec.ts";
import type { statsApi } from "./stats.ts";
import type { subscribersApi } from "./subscribers.ts";
import type { tasksApi } from "./tasks.ts";
import type { timelineApi } from "./timeline.ts";
import type { workingCopiesApi } from "./working-copies.ts";

// Types only, so that a caller's bundle holds no schema.

/** Every route that the app may call. */
type Routes = typeof accountApi &
  typeof adminApi &
  typeof backupsApi &
  typeof blogApi &
  typeof blogPreviewApi &
  typeof commentsApi &
  typeof draftLinksApi &
  typeof exportsApi &
  typeof homeApi &
  typeof importsApi &
  typeof mailApi &
  typeof subscribersApi &
  typeof manyPostsApi &
  typeof mediaApi &
  typeof postFilesApi &
  typeof postsApi &
  typeof profilesApi &
  typeof quickNoteApi &
  typeof searchApi &
  typeof securityApi &
  typeof signInApi &
  typeof statsApi &
  typeof tasksApi &
  typeof timelineApi &
  typeof workingCopiesApi;

export type RouteName = keyof Routes;

/** `/posts/:id/restore` as `/posts/${number}/restore`. */
type Filled<Pattern> = Pattern extends `${infer Head}:${string}/${infer Tail}`
  ? `${Head}${number}/${Filled<Tail>}`
  : Pattern extends `${infer Head}:${string}`
    ? `${Head}${number}`
    : Pattern;

/** The paths that answer to a method. */
export type PathFor<M extends Method, Name = RouteName> = Name extends `${M} ${infer Pattern}`
  ? Filled<Pattern>
  : never;

/** The route that a method and a path reach. */
export type RouteAt<M extends Method, Path extends string> = {
  [Name in RouteName]: `${M} ${Path}` extends Filled<Name> ? Name : never;
}[RouteName];

export type BodyOf<Name extends RouteName> = Routes[Name] extends { body: infer Body }
  ? z.input<Body>
  : undefined;

/** A query is text, so a number or a flag may stand wherever any text may. */
type Spelled<Query> = {
  [Key in keyof Query]: string extends Query[Key] ? string | number | boolean | undefined : Query[Key];
};

export type QueryOf<Name extends RouteName> = Routes[Name] extends { query: infer Query }
  ? Spelled<z.input<Query>>
  : undefined;

export type ReplyOf<Name extends RouteName> = Checked<Routes[Name], "reply", undefined>;
