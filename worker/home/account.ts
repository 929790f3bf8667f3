import { eq, sql } from "drizzle-orm";
import type { Account } from "#core/api/accounts.ts";
import { limits } from "#core/limits.ts";
import { DAY } from "#core/units.ts";
import { noticesSince } from "../accounts/notices.ts";
import { toUser } from "../accounts/sign-in.ts";
import { siteName } from "../accounts/site-settings.ts";
import { users } from "../accounts/table.ts";
import { blogs } from "../blog/table.ts";
import { pendingCommentCount } from "../comments/pending.ts";
import type { Env } from "../env.ts";
import { mailOverview } from "../mail/overview.ts";
import type { Database } from "../platform/database.ts";
import { found } from "../platform/errors.ts";
import { instant } from "../platform/time.ts";
import { readProfile } from "../profiles/profile.ts";

export async function readAccount(env: Env, db: Database, userId: number): Promise<Account> {
  const [row, profile, notices, mail] = await Promise.all([
    db
      .select({
        user: users,
        name: siteName,
        pendingComments: sql<number>`${pendingCommentCount(userId)}`,
        blog: { id: blogs.userId, countViews: blogs.countViews, newsletter: blogs.newsletter },
      })
      .from(users)
      .leftJoin(blogs, eq(blogs.userId, users.id))
      .where(eq(users.id, userId))
      .get(),
    readProfile(db, userId),
    noticesSince(db, userId, instant(-limits.securityNoticeDays * DAY)),
    mailOverview(env, db, userId),
  ]);
  const { user, name, pendingComments, blog } = found(row);
  return {
    user: toUser(user),
    profile,
    site: { name },
    pendingComments,
    blog: {
      isSetUp: blog !== null,
      countViews: blog?.countViews ?? false,
      newsletter: blog?.newsletter ?? false,
    },
    notices,
    mail,
    suspended: user.standing === "suspended",
  };
}
