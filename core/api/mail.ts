import { z } from "zod";
import { limits } from "../limits.ts";
import { emailInput, idSchema, instantSchema, textInput } from "./common.ts";
import type { RouteSpecs } from "./spec.ts";

const noticesSchema = z.object({ commentNotices: z.boolean(), backupNotices: z.boolean() });
export type NoticeChoices = z.output<typeof noticesSchema>;

const ownMailSchema = noticesSchema.extend({
  address: z.enum(["unconfirmed", "confirmed", "bounced"]),
  /** Whether notices and tests go to the address. An admin's need not be confirmed for that. */
  reachable: z.boolean(),
  maySend: z.boolean(),
  /** How many people a new post would go to. */
  subscribers: z.int(),
});
export type OwnMail = z.output<typeof ownMailSchema>;

const sendingSchema = z.object({
  status: z.enum(["scheduled", "sending", "sent", "stopped", "failed"]),
  total: z.int(),
  sent: z.int(),
  failed: z.int(),
  /** Why nothing is going out just now: the server is down, or the admin has to act. */
  heldUp: z.enum(["outage", "halt"]).nullable(),
});
export type Sending = z.output<typeof sendingSchema>;

const postMailSchema = z.object({
  /** The last one, if it was ever asked for. */
  sending: sendingSchema.nullable(),
  /** Subscribers who have not had the post. */
  recipients: z.int(),
});
export type PostMail = z.output<typeof postMailSchema>;

const siteMailSchema = z.object({
  /** `host:port`, or null when mail is written to a folder. */
  server: z.string().nullable(),
  from: z.string(),
  perHour: z.int(),
  waiting: z.int(),
  heldUp: sendingSchema.shape.heldUp,
  /** The server's last answer that was not a yes. */
  trouble: z.object({ answer: z.string(), at: instantSchema }).nullable(),
  /** The authors who may send a newsletter, beside the admins. */
  senders: z.array(idSchema),
});
export type SiteMail = z.output<typeof siteMailSchema>;

const ownMailReply = z.object({ mail: ownMailSchema.nullable() });
const siteMailReply = z.object({ mail: siteMailSchema.nullable() });

export const mailApi = {
  "GET /api/me/mail": {
    access: "member",
    summary: "Read what is mailed to you; null on a site without mail",
    reply: ownMailReply,
  },
  "PATCH /api/me/mail": {
    access: "member",
    summary: "Switch notices on or off",
    body: noticesSchema.partial(),
    reply: ownMailReply,
  },
  "POST /api/me/mail/confirm": { access: "owner", summary: "Mail you a link that confirms your address" },
  "POST /api/auth/forgot": {
    access: "anyone",
    summary: "Mail a reset link to a confirmed address. The answer is the same for any login",
    body: z.object({ login: textInput(limits.emailCharacters).trim().min(1) }),
  },
  "GET /api/me/posts/:id/send": {
    access: "owner",
    summary: "Read how far a post has been mailed",
    reply: postMailSchema,
  },
  "POST /api/me/posts/:id/send": {
    access: "owner",
    summary: "Mail a published post to each subscriber who has not had it; a scheduled one when it appears",
    status: 202,
    reply: postMailSchema,
  },
  "DELETE /api/me/posts/:id/send": { access: "owner", summary: "Stop mailing a post", reply: postMailSchema },
  "POST /api/me/posts/:id/send/test": { access: "owner", summary: "Mail a post, as saved, to you alone" },
  "GET /api/admin/mail": {
    access: "admin",
    summary: "Read how the site's mail is doing; null on a site without mail",
    reply: siteMailReply,
  },
  "PATCH /api/admin/mail": {
    access: "admin",
    summary: "Set the rate of sending",
    body: z.object({ perHour: z.int().min(1).max(limits.mailsPerHour) }),
    reply: siteMailReply,
  },
  "POST /api/admin/mail/test": {
    access: "admin",
    summary:
      "Send a test at once, and give the server's answer. If it is taken, mail that was held up goes on",
    body: z.object({ to: emailInput.optional() }),
    reply: z.object({ sent: z.boolean(), answer: z.string() }),
  },
  "PUT /api/admin/mail/senders/:id": { access: "admin", summary: "Let an author send a newsletter" },
  "DELETE /api/admin/mail/senders/:id": { access: "admin", summary: "Stop an author sending a newsletter" },
} satisfies RouteSpecs;
