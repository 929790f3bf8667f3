import type { ErrorStatus } from "#core/errors.ts";
import { SatchelError } from "#core/errors.ts";
import type { Text } from "#core/language.ts";
import { limits } from "#core/limits.ts";
import { mailAddress } from "#core/mail/address.ts";
import { SubscribeForm } from "#core/templates/subscribe.tsx";
import type { LiveView } from "../../pages/view.ts";
import type { AppContext } from "../../platform/context.ts";
import { found, invalid, notFound } from "../../platform/errors.ts";
import { readForm } from "../../platform/request-body.ts";
import { blogOf, type MailingBlog } from "../blog.ts";
import { messages as mailMessages } from "../messages.ts";
import { subscribe } from "../newsletter/subscribe.ts";
import { messages } from "./messages.ts";
import { say, viewFor } from "./say.tsx";

async function takeAddress(view: LiveView, blog: MailingBlog, form: URLSearchParams): Promise<Response> {
  const email = mailAddress(form.get("email") ?? "");
  if (!email) throw invalid(mailMessages.badAddress);
  if (!form.get("website")) await subscribe(view.visit.c, blog, email, view.language);
  return say(view, { title: messages.checkInbox, text: messages.mailSent });
}

/** The form on a page of its own, and its answer. After a refusal it comes back with what was typed. */
export async function subscribePage(c: AppContext): Promise<Response> {
  const view = await viewFor(c, c.req.param("author")?.slice("@".length) ?? null);
  if (!view.author || !view.subscribePath) throw notFound();
  const blog = found(await blogOf(c.var.db, view.author.authorId));
  const page = (text: Text, status?: ErrorStatus, email?: string): Promise<Response> =>
    say(view, {
      title: messages.subscribe,
      text,
      status,
      form: <SubscribeForm view={view} email={email} alone />,
    });
  if (c.req.method !== "POST") return page(messages.invitation(blog.name));
  const form = await readForm(c.req.raw, limits.smallRequestBytes);
  return takeAddress(view, blog, form).catch((error: unknown) => {
    if (!(error instanceof SatchelError)) throw error;
    if (error.extras.retryAfter) c.header("Retry-After", String(error.extras.retryAfter));
    return page(error.text, error.status, form.get("email")?.slice(0, limits.emailCharacters));
  });
}
