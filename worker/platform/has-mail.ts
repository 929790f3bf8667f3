import type { Env } from "../env.ts";

/** Whether the site has a way to send mail. Without one, nothing of mail is shown. */
export const hasMail = (env: Env): boolean => Boolean(env.SMTP_URL || env.MAIL_FOLDER);
