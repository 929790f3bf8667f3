import { customType, index, integer, primaryKey, sqliteTable, text } from "drizzle-orm/sqlite-core";

/** Text that compares without regard to ASCII letter case. */
export const caselessText = customType<{ data: string }>({ dataType: () => "text COLLATE NOCASE" });

export const users = sqliteTable(
  "users",
  {
    id: integer().primaryKey(),
    username: caselessText().notNull().unique(),
    email: caselessText().notNull().unique(),
    passwordHash: text().notNull(),
    role: text({ enum: ["admin", "author"] }).notNull(),
    /** `leaving` lasts from the request to delete the account until its last row is gone. */
    standing: text({ enum: ["active", "suspended", "leaving"] })
      .notNull()
      .default("active"),
    /** Null means the site's default. */
    quotaBytes: integer(),
    createdAt: text().notNull(),
  },
  (table) => [index("users_by_standing").on(table.standing)],
);

export type UserRow = typeof users.$inferSelect;

/** The column that makes a row a user's. It goes when the account does. */
export const ownerColumn = () =>
  integer()
    .notNull()
    .references(() => users.id, { onDelete: "cascade" });

/** A signed-in browser (`device`) or an API token. */
export const credentials = sqliteTable(
  "credentials",
  {
    id: integer().primaryKey({ autoIncrement: true }),
    userId: ownerColumn(),
    scope: text({ enum: ["device", "write", "export"] }).notNull(),
    tokenHash: text().notNull().unique(),
    /** A token's name, or a device's `User-Agent`. */
    name: text().notNull(),
    address: text(),
    createdAt: text().notNull(),
    lastUsedAt: text(),
    expiresAt: text(),
  },
  (table) => [index("credentials_by_user").on(table.userId, table.scope)],
);

/** Hashes of the browsers and networks a user has signed in from. Strangers' guesses do not slow these. */
export const knownPlaces = sqliteTable(
  "known_places",
  { userId: ownerColumn(), placeHash: text().notNull(), expiresAt: text().notNull() },
  (table) => [primaryKey({ columns: [table.userId, table.placeHash] })],
);

export const passkeys = sqliteTable(
  "passkeys",
  {
    id: integer().primaryKey({ autoIncrement: true }),
    userId: ownerColumn(),
    credentialId: text().notNull().unique(),
    publicKey: text().notNull(),
    counter: integer().notNull(),
    name: text().notNull(),
    createdAt: text().notNull(),
    lastUsedAt: text(),
  },
  (table) => [index("passkeys_by_user").on(table.userId)],
);

export const passkeyChallenges = sqliteTable("passkey_challenges", {
  challenge: text().primaryKey(),
  /** Who is adding a passkey; null for a sign-in. */
  userId: integer().references(() => users.id, { onDelete: "cascade" }),
  expiresAt: text().notNull(),
});

export const recoveryCodes = sqliteTable(
  "recovery_codes",
  { userId: ownerColumn(), codeHash: text().notNull() },
  (table) => [primaryKey({ columns: [table.userId, table.codeHash] })],
);

export const passwordResets = sqliteTable("password_resets", {
  tokenHash: text().primaryKey(),
  userId: ownerColumn(),
  issuedBy: text({ enum: ["admin", "operator", "mail"] }).notNull(),
  expiresAt: text().notNull(),
});

/** Ways into the account, other than its password or a passkey, that were used. Nobody can delete one. */
export const securityNotices = sqliteTable(
  "security_notices",
  {
    id: integer().primaryKey({ autoIncrement: true }),
    userId: ownerColumn(),
    kind: text({ enum: ["adminReset", "operatorReset", "mailReset", "recoveryCode"] }).notNull(),
    address: text(),
    createdAt: text().notNull(),
  },
  (table) => [index("security_notices_by_user").on(table.userId, table.createdAt)],
);

export const invitations = sqliteTable("invitations", {
  id: integer().primaryKey({ autoIncrement: true }),
  tokenHash: text().notNull().unique(),
  note: text().notNull(),
  createdAt: text().notNull(),
  expiresAt: text().notNull(),
});

/** What a user has deleted or cleared, without its content, so that a restore does not publish it again. */
export const removals = sqliteTable(
  "removals",
  {
    userId: ownerColumn(),
    recordSet: text().notNull(),
    /** What a restore would know the record by, such as when it was made. */
    key: text().notNull(),
    /** For an upload, the id that its address holds. Otherwise 0. */
    recordId: integer().notNull().default(0),
  },
  (table) => [primaryKey({ columns: [table.userId, table.recordSet, table.key, table.recordId] })],
);

/** One row, once the admin has saved anything. */
export const siteSettings = sqliteTable("site_settings", {
  id: integer().primaryKey(),
  name: text().notNull(),
  signup: text({ enum: ["invite", "open"] }).notNull(),
  defaultQuotaBytes: integer().notNull(),
});
