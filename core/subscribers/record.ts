import { z } from "zod";
import { archiveFields } from "../archive/records.ts";

const { id, listOf, optionalInstant, optionalText, text } = archiveFields;

export const subscriberRecord = z.object({
  /** Null for someone whom the author removed. Only their hash is left, so that one who unsubscribed is not signed up again. */
  email: optionalText,
  emailHash: optionalText,
  name: text,
  status: z.enum(["pending", "subscribed", "unsubscribed", "bounced"]),
  token: optionalText,
  otherToken: optionalText,
  subscribedAt: optionalInstant,
  confirmedAt: optionalInstant,
  leftAt: optionalInstant,
  sentPostIds: listOf(id),
});

export const noticesRecord = z.object({
  commentNotices: z.boolean().default(true),
  backupNotices: z.boolean().default(true),
});
