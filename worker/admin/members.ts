import { and, eq, ne, sql } from "drizzle-orm";
import type { Member, MemberChanges } from "#core/api/admin.ts";
import { type List, listOf, offsetOf, type Paging } from "#core/api/common.ts";
import { keepingAnAdmin } from "../accounts/leave.ts";
import { toUser } from "../accounts/sign-in.ts";
import { type UserRow, users } from "../accounts/table.ts";
import { media } from "../media/table.ts";
import type { Database } from "../platform/database.ts";
import { found } from "../platform/errors.ts";

const staying = ne(users.standing, "leaving");

const columns = {
  user: users,
  mediaBytes: sql<number>`(select coalesce(sum(${media.bytes}), 0) from ${media} where ${eq(media.userId, users.id)})`,
};

function toMember({ user, mediaBytes }: { user: UserRow; mediaBytes: number }): Member {
  return {
    ...toUser(user),
    suspended: user.standing === "suspended",
    quotaBytes: user.quotaBytes,
    mediaBytes,
  };
}

export async function listMembers(db: Database, paging: Paging): Promise<List<Member>> {
  const [rows, total] = await Promise.all([
    db
      .select(columns)
      .from(users)
      .where(staying)
      .orderBy(users.id)
      .limit(paging.pageSize)
      .offset(offsetOf(paging)),
    db.$count(users, staying),
  ]);
  return listOf(rows.map(toMember), total, paging);
}

export async function readMember(db: Database, id: number): Promise<Member> {
  return toMember(
    found(
      await db
        .select(columns)
        .from(users)
        .where(and(eq(users.id, id), staying))
        .get(),
    ),
  );
}

export async function changeMember(
  db: Database,
  id: number,
  { suspended, ...changes }: MemberChanges,
): Promise<Member> {
  const standing = suspended === undefined ? users.standing : suspended ? "suspended" : "active";
  await keepingAnAdmin(db, [
    db
      .update(users)
      .set({ ...changes, standing })
      .where(and(eq(users.id, id), staying)),
  ]);
  return readMember(db, id);
}
