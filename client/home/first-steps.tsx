import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { signedIn } from "../shell/account.ts";
import { t } from "../shell/language.ts";
import { Button, Icon } from "../ui/button.tsx";
import { Card } from "../ui/page.tsx";
import { messages } from "./messages.ts";

const tick = "M5 12.5l4.5 4.5L19 7.5";

/** A browser may refuse storage, and the steps then come back with the next visit. */
function remembered(key: string, remember = false): boolean {
  try {
    if (remember) localStorage.setItem(key, "hidden");
    return localStorage.getItem(key) !== null;
  } catch {
    return remember;
  }
}

/** Three steps for a new account. They go once all are done, or when they are hidden. */
export function FirstSteps({ hasPublished }: { hasPublished: boolean }): VNode | null {
  const { user, profile, blog } = signedIn();
  const key = `satchel-first-steps/${user.id}/${user.createdAt}`;
  const isHidden = useSignal(remembered(key));
  const steps = [
    {
      isDone: hasPublished,
      body: (
        <>
          <a href="/me/posts/new">{t(messages.writeFirst)}</a>
          {t(messages.or)}
          <a href="/me/import">{t(messages.importBlog)}</a>
        </>
      ),
    },
    { isDone: blog.isSetUp, body: <a href="/me/blog">{t(messages.nameBlog)}</a> },
    {
      isDone: profile.bio !== "" || profile.avatarMediaId !== null,
      body: <a href="/me/profile">{t(messages.introduceYourself)}</a>,
    },
  ];
  if (isHidden.value || steps.every(({ isDone }) => isDone)) return null;

  function hide(): void {
    isHidden.value = remembered(key, true);
  }

  return (
    <Card
      title={t(messages.firstSteps)}
      actions={
        <Button kind="quiet" onClick={hide}>
          {t(messages.hide)}
        </Button>
      }
    >
      <ol class="list first-steps">
        {steps.map(({ isDone, body }, place) => (
          <li key={place} class={isDone ? "done" : undefined}>
            <span class="step-mark" aria-hidden="true">
              {isDone ? <Icon path={tick} /> : place + 1}
            </span>
            <span>
              {isDone && <span class="visually-hidden">{t(messages.done)}</span>}
              {body}
            </span>
          </li>
        ))}
      </ol>
    </Card>
  );
}
