import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { Notices } from "../accounts/notices.tsx";
import { SignInAgain } from "../accounts/sign-in-again.tsx";
import { HaltNotice } from "../mail/halt-notice.tsx";
import { openQuickNote, preloadQuickNote, QuickNoteHost } from "../quick-note/launcher.tsx";
import { account, refreshAccount } from "../shell/account.ts";
import { withQuery } from "../shell/api.ts";
import { t } from "../shell/language.ts";
import { messages } from "../shell/messages.ts";
import { address, addressWith, navigate, visit } from "../shell/router.ts";
import { Lazy, Loaded, useLoader } from "../ui/loaded.tsx";
import { Overlays } from "../ui/overlays.tsx";
import { Page } from "../ui/page.tsx";
import { toastError } from "../ui/prompts.ts";
import { routeAt } from "./routes.ts";
import { TopBar } from "./top-bar.tsx";

export function App(): VNode {
  const start = useLoader(refreshAccount, []);
  return (
    <>
      {start.loading.value || <TopBar />}
      <main id="main" tabIndex={-1}>
        <Loaded loader={start}>{() => <CurrentPage />}</Loaded>
      </main>
      <QuickNoteHost onVisit={visit} />
      <SignInAgain />
      <Overlays />
    </>
  );
}

function CurrentPage(): VNode | null {
  const { pathname, search } = address.value;
  const route = routeAt(pathname);
  const user = account.value?.user;
  const mustSignIn = !user && route?.access !== "anyone";
  useEffect(() => {
    if (mustSignIn) navigate(withQuery("/login", { next: pathname + search }), { replace: true });
  }, [mustSignIn, pathname, search]);

  // The home screen's shortcut leads to /me?note.
  const wantsNote = Boolean(user) && address.value.searchParams.has("note");
  useEffect(() => {
    if (!wantsNote) return;
    navigate(addressWith({ note: undefined }), { replace: true });
    openQuickNote().catch(toastError);
  }, [wantsNote]);

  if (mustSignIn) return null;
  if (!route || (route.access === "admin" && user?.role !== "admin")) return <NotFoundPage />;
  return (
    <>
      {user && <Notices />}
      {user && <HaltNotice />}
      <Lazy key={route.path} load={route.load}>
        {(RoutePage) => (
          <>
            <RoutePage />
            {user && <PreloadEditor />}
          </>
        )}
      </Lazy>
    </>
  );
}

/** Drawn after a page's own code has arrived, so the editor never competes with it. */
function PreloadEditor(): null {
  useEffect(preloadQuickNote, []);
  return null;
}

function NotFoundPage(): VNode {
  return (
    <Page title={t(messages.notFound)} width="narrow">
      <a href="/me">{t(messages.backToDashboard)}</a>
    </Page>
  );
}
