import type { ComponentChildren } from "preact";
import type { ErrorStatus } from "#core/errors.ts";
import { SatchelError } from "#core/errors.ts";
import type { Text } from "#core/language.ts";
import { limits } from "#core/limits.ts";
import { mailAddress } from "#core/mail/address.ts";
import { Notice } from "#core/templates/notice.tsx";
import { SubscribeForm } from "#core/templates/subscribe.tsx";
import { surroundings } from "../../pages/reads/surroundings.ts";
import { htmlPage } from "../../pages/respond.tsx";
import { type LiveView, viewOf } from "../../pages/view.ts";
import { visitOf } from "../../pages/visit.ts";
import type { AppContext } from "../../platform/context.ts";
import { found, invalid, notFound } from "../../platform/errors.ts";
import { readText } from "../../platform/request-body.ts";
import type { Route } from "../../platform/route.ts";
import { blogOf, type MailingBlog } from "../blog.ts";
import { messages as mailMessages } from "../messages.ts";
import { subscribe } from "../newsletter/subscribe.ts";
import { actions } from "./actions.ts";
import { messages, wordings } from "./messages.ts";
import type { Purpose } from "./paths.ts";

async function viewFor(c: AppContext, slug: string | null): Promise<LiveView> {
  const visit = visitOf(c, slug);
  return viewOf(visit, await surroundings(visit));
}

interface Saying {
  title: Text;
  text: Text;
  status?: ErrorStatus;
  form?: ComponentChildren;
}

async function say(view: LiveView, { title, text, status, form }: Saying): Promise<Response> {
  const { t } = view;
  const { body, headers } = await htmlPage(
    view,
    { kind: "notice", title: t(title) },
    <Notice view={view} title={t(title)} text={t(text)}>
      {form}
    </Notice>,
  );
  return view.visit.c.body(body, status ?? 200, headers);
}

/** Opening a link changes nothing, because mail scanners open every link. A POST to it acts. */
async function followLink(c: AppContext): Promise<Response> {
  const { db } = c.var;
  const purpose = c.req.param("purpose") as Purpose;
  if (!Object.hasOwn(actions, purpose)) throw notFound();
  const { table, rows, act } = actions[purpose];
  const these = rows(c.req.param("token") ?? "");
  const row = await db.select({ userId: table.userId }).from(table).where(these).limit(1).get();
  const blog = row && (await blogOf(db, row.userId as number));
  const blogView = await viewFor(c, blog?.address.authorSlug ?? null);
  // An author's own CSS could hide the button, or read the token out of the page.
  const view = { ...blogView, choices: { ...blogView.choices, styledAt: null } };
  if (!blog) {
    return purpose.startsWith("confirm")
      ? say(view, { title: messages.deadLink, text: messages.askAgain, status: 404 })
      : say(view, { title: messages.nothingToStop, text: messages.notOnList, status: 404 });
  }
  const { action, question, done, outcome } = wordings[purpose](blog.name);
  if (c.req.method === "POST") {
    await act(c, these, blog);
    return say(view, { title: done, text: outcome });
  }
  const form = (
    <form method="post">
      <button class="action main-action" type="submit">
        {view.t(action)}
      </button>
    </form>
  );
  return say(view, { title: action, text: question, form });
}

async function takeAddress(view: LiveView, blog: MailingBlog, form: URLSearchParams): Promise<Response> {
  const email = mailAddress(form.get("email") ?? "");
  if (!email) throw invalid(mailMessages.badAddress);
  if (!form.get("website")) await subscribe(view.visit.c, blog, email, view.language);
  return say(view, { title: messages.checkInbox, text: messages.mailSent });
}

/** The form on a page of its own, and its answer. After a refusal it comes back with what was typed. */
async function subscribePage(c: AppContext): Promise<Response> {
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
  const form = new URLSearchParams(await readText(c.req.raw, limits.smallRequestBytes));
  return takeAddress(view, blog, form).catch((error: unknown) => {
    if (!(error instanceof SatchelError)) throw error;
    if (error.extras.retryAfter) c.header("Retry-After", String(error.extras.retryAfter));
    return page(error.text, error.status, form.get("email")?.slice(0, limits.emailCharacters));
  });
}

export const readerRoutes: Route[] = (["get", "post"] as const).flatMap((method): Route[] => [
  {
    method,
    path: "/mail/:purpose/:token",
    access: "anyone",
    fromAnyOrigin: true,
    handle: followLink,
  },
  { method, path: "/:author{@[^/]+}/subscribe", access: "anyone", handle: subscribePage },
]);
