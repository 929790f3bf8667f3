import { sql } from "drizzle-orm";
import { recordSet } from "../platform/record-set.ts";
import { users } from "./table.ts";

export const userSet = recordSet({
  name: "user",
  tables: [users],
  fields: {
    id: users.id,
    username: users.username,
    email: users.email,
    role: users.role,
    createdAt: users.createdAt,
  },
  from: (userId) => sql`${users} where ${users.id} = ${userId}`,
  orderBy: [users.id],
  personal: { email: "email" },
  records: (rows) => rows,
  uploads: [],
  restore: { shape: "none", because: "an archive must not grant a name, an email address or a role" },
});
