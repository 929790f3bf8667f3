import { z } from "zod";
import { limits } from "../limits.ts";
import { emailInput, idSchema, instantSchema, rule, textInput } from "./common.ts";
import { handleInput, profileSchema } from "./profiles.ts";
import type { RouteSpecs } from "./spec.ts";

export const userSchema = z.object({
  id: idSchema,
  username: z.string(),
  email: z.string(),
  role: z.enum(["admin", "author"]),
  createdAt: instantSchema,
});
export type User = z.output<typeof userSchema>;

const securityNoticeSchema = z.object({
  id: idSchema,
  kind: z.enum(["adminReset", "operatorReset", "mailReset", "recoveryCode"]),
  address: z.string().nullable(),
  createdAt: instantSchema,
});
export type SecurityNotice = z.output<typeof securityNoticeSchema>;

const accountSchema = z.object({
  user: userSchema,
  profile: profileSchema,
  site: z.object({ name: z.string() }),
  pendingComments: z.int(),
  /** Null on a site without mail. `hasNewsletter` is true with the form on, or anyone on the list. */
  mail: z.object({ maySend: z.boolean(), hasNewsletter: z.boolean(), halted: z.boolean() }).nullable(),
  /** What decides which parts of the app are shown. */
  blog: z.object({ isSetUp: z.boolean(), countViews: z.boolean(), newsletter: z.boolean() }),
  suspended: z.boolean(),
  notices: z.array(securityNoticeSchema),
});
export type Account = z.output<typeof accountSchema>;

const password = textInput(limits.passwordCharacters);
const newPassword = password.refine(
  (text) => text.length >= limits.passwordMinCharacters,
  rule({
    en: `A password needs at least ${limits.passwordMinCharacters} characters.`,
    zh: `密码至少需要 ${limits.passwordMinCharacters} 个字符。`,
  }),
);
const login = textInput(limits.emailCharacters).trim().min(1);
const secret = textInput(limits.addressCharacters);
const name = textInput(limits.nameCharacters).trim().min(1);

const registrationSchema = z.object({
  username: handleInput,
  email: emailInput,
  password: newPassword,
  invite: secret.nullish(),
});
export type Registration = z.output<typeof registrationSchema>;

const signInSchema = z.object({ login, password });
const recoverySchema = z.object({ login, code: secret, password: newPassword });
const resetSchema = z.object({ token: secret, password: newPassword });
const confirmationSchema = z.object({ password });
const passwordChangeSchema = z.object({
  password,
  newPassword,
  revokeTokens: z
    .boolean()
    .optional()
    .describe("Also revoke every API token. A stolen sign-in can have made one."),
});
const emailChangeSchema = z.object({ password, email: emailInput });

const tokenScope = z.enum(["export", "write"]);
const newTokenSchema = z.object({ name, scope: tokenScope });

const usage = { id: idSchema, createdAt: instantSchema, lastUsedAt: instantSchema.nullable() };

const tokenSchema = z.object({ ...usage, name: z.string(), scope: tokenScope });
export type Token = z.output<typeof tokenSchema>;

const deviceSchema = z.object({
  ...usage,
  userAgent: z.string(),
  address: z.string().nullable(),
  current: z.boolean(),
});
export type Device = z.output<typeof deviceSchema>;

const passkeySchema = z.object({ ...usage, name: z.string() });
export type Passkey = z.output<typeof passkeySchema>;

/** What the browser's WebAuthn call gave back. The WebAuthn library checks the rest of it. */
const credential = z.looseObject({ id: secret });
const newPasskeySchema = z.object({ name, credential });
const passkeySignInSchema = z.object({ credential });

const securitySchema = z.object({
  devices: z.array(deviceSchema),
  passkeys: z.array(passkeySchema),
  tokens: z.array(tokenSchema),
  recoveryCodesLeft: z.int(),
  notices: z.array(securityNoticeSchema),
});
export type Security = z.output<typeof securitySchema>;

const userReply = z.object({ user: userSchema });

export const signInApi = {
  "POST /api/auth/register": {
    access: "anyone",
    summary: "Make an account and sign in",
    body: registrationSchema,
    status: 201,
    reply: userReply,
  },
  "POST /api/auth/login": {
    access: "anyone",
    summary: "Sign in with a username or an email, and a password",
    body: signInSchema,
    reply: userReply,
  },
  "POST /api/auth/logout": { access: "anyone", summary: "Sign out" },
  "POST /api/auth/passkey/options": {
    access: "anyone",
    summary: "Start signing in with a passkey",
    reply: z.object({ options: z.looseObject({}) }),
  },
  "POST /api/auth/passkey": {
    access: "anyone",
    summary: "Sign in with a passkey's answer",
    body: passkeySignInSchema,
    reply: userReply,
  },
  "POST /api/auth/recover": {
    access: "anyone",
    summary: "Set a new password with a recovery code, and sign in",
    body: recoverySchema,
    reply: userReply,
  },
  "POST /api/auth/reset": {
    access: "anyone",
    summary: "Set a new password with a reset link's token, and sign in",
    body: resetSchema,
    reply: userReply,
  },
} satisfies RouteSpecs;

const lastBackupSchema = z.object({
  madeAt: instantSchema.nullable(),
  latestFailed: z.boolean(),
  /** When an automatic run last found nothing newer than its backup. */
  upToDateAt: instantSchema.nullable(),
  /** What is wrong with the automatic backups. */
  trouble: z.enum(["failed", "overdue", "incomplete"]).nullable(),
});
export type LastBackup = z.output<typeof lastBackupSchema>;

export const homeApi = {
  "GET /api/me/last-backup": {
    access: "member",
    summary: "When your newest backup or export was made, and whether the automatic ones are in trouble",
    reply: lastBackupSchema,
  },
  "GET /api/me": {
    access: "member",
    summary: "Read your account and profile",
    reply: accountSchema,
  },
} satisfies RouteSpecs;

export const accountApi = {
  "POST /api/me/tokens": {
    access: "owner",
    summary: "Make an API token, which is shown only this once",
    body: newTokenSchema,
    status: 201,
    reply: z.object({ id: idSchema, token: z.string() }),
  },
  "GET /api/me/tokens": {
    access: "member",
    summary: "List your API tokens",
    reply: z.object({ items: z.array(tokenSchema) }),
  },
  "DELETE /api/me/tokens/:id": { access: "member", summary: "Revoke an API token" },
  "DELETE /api/me": {
    access: "member",
    summary: "Delete your account and everything in it",
    body: confirmationSchema,
  },
} satisfies RouteSpecs;

export const securityApi = {
  "GET /api/me/security": {
    access: "member",
    summary: "List every way into your account",
    reply: securitySchema,
  },
  "PUT /api/me/password": {
    access: "member",
    summary:
      "Change your password and sign out your other devices; API tokens go on working unless revokeTokens is true",
    body: passwordChangeSchema,
  },
  "PUT /api/me/email": {
    access: "owner",
    summary: "Change your email address",
    body: emailChangeSchema,
    reply: z.object({ user: userSchema }),
  },
  "DELETE /api/me/devices/:id": { access: "member", summary: "Sign a device out" },
  "POST /api/me/recovery-codes": {
    access: "owner",
    summary: "Make new recovery codes, which are shown only this once",
    body: confirmationSchema,
    status: 201,
    reply: z.object({ codes: z.array(z.string()) }),
  },
  "POST /api/me/passkeys/options": {
    access: "owner",
    summary: "Start adding a passkey",
    body: confirmationSchema,
    reply: z.object({ options: z.looseObject({}) }),
  },
  "POST /api/me/passkeys": {
    access: "owner",
    summary: "Add the passkey that a device has made",
    body: newPasskeySchema,
  },
  "DELETE /api/me/passkeys/:id": { access: "member", summary: "Remove a passkey" },
} satisfies RouteSpecs;
