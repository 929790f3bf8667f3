import type { ComponentChildren } from "preact";
import type { ErrorStatus } from "#core/errors.ts";
import type { Text } from "#core/language.ts";
import { Notice } from "#core/templates/notice.tsx";
import { surroundings } from "../../pages/reads/surroundings.ts";
import { htmlPage } from "../../pages/respond.tsx";
import { type LiveView, viewOf } from "../../pages/view.ts";
import { visitOf } from "../../pages/visit.ts";
import type { AppContext } from "../../platform/context.ts";

export async function viewFor(c: AppContext, slug: string | null): Promise<LiveView> {
  const visit = visitOf(c, slug);
  return viewOf(visit, await surroundings(visit));
}

interface Saying {
  title: Text;
  text: Text;
  status?: ErrorStatus;
  form?: ComponentChildren;
}

export async function say(view: LiveView, { title, text, status, form }: Saying): Promise<Response> {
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
