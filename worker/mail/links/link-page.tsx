import type { AppContext } from "../../platform/context.ts";
import { notFound } from "../../platform/errors.ts";
import { blogOf } from "../blog.ts";
import { actions } from "./actions.ts";
import { messages, wordings } from "./messages.ts";
import type { Purpose } from "./paths.ts";
import { say, viewFor } from "./say.tsx";

/** Opening a link changes nothing, because mail scanners open every link. A POST to it acts. */
export async function followLink(c: AppContext): Promise<Response> {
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
