import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { account } from "../shell/account.ts";
import { t } from "../shell/language.ts";
import { Dialog } from "../ui/dialog.tsx";
import { ErrorNote } from "../ui/error-note.tsx";
import { Lazy } from "../ui/loaded.tsx";
import { common } from "../ui/messages.ts";
import { openSignIn } from "../ui/prompts.ts";

/** Draws what `signInAgain` asks for. A page has one. */
export function SignInAgain(): VNode | null {
  return openSignIn.value ? <SignInDialog answer={openSignIn.value.answer} /> : null;
}

function SignInDialog({ answer }: { answer: (yes: boolean) => void }): VNode {
  // A public page knows no user until its note has loaded, and holds no text until then either.
  const owner = account.value?.user;
  const someoneElse = useSignal(false);
  function onSignedIn(user: { id: number }): void {
    someoneElse.value = owner !== undefined && user.id !== owner.id;
    if (!someoneElse.value) answer(true);
  }
  return (
    <Dialog title={t(common.signInAgain)} onClose={() => answer(false)}>
      <ErrorNote error={owner && someoneElse.value && t(common.otherAccount(owner.username))} />
      <Lazy load={() => import("./sign-in-form.tsx")}>
        {({ SignInForm }) => <SignInForm login={owner?.username} onSignedIn={onSignedIn} />}
      </Lazy>
    </Dialog>
  );
}
