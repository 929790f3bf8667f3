import type { VNode } from "preact";
import { languageTags } from "#core/language.ts";
import { barMessages } from "#core/messages/top-bar.ts";
import { authorPath } from "#core/paths.ts";
import { signOut } from "../accounts/sign-out.ts";
import { openQuickNote } from "../quick-note/launcher.tsx";
import { account, chooseLanguage, siteName } from "../shell/account.ts";
import { language, t } from "../shell/language.ts";
import { messages } from "../shell/messages.ts";
import { Button } from "../ui/button.tsx";
import { Navigation } from "./navigation.tsx";

export function TopBar(): VNode {
  const me = account.value;
  return (
    <header class="app-bar">
      <a class="skip-link" href="#main">
        {t(barMessages.skipToContent)}
      </a>
      <a class="app-bar-name" href={me ? "/me" : "/"}>
        {siteName.value}
      </a>
      <AccountButtons />
      {me && (
        <div class="app-bar-write">
          <Button onClick={openQuickNote}>{t(barMessages.quickNote)}</Button>
          <a class="button primary" href="/me/posts/new">
            {t(barMessages.writeArticle)}
          </a>
        </div>
      )}
      {me && (
        <Navigation me={me}>
          <AccountButtons />
        </Navigation>
      )}
    </header>
  );
}

/** Drawn in the first row and in the navigation. The screen's width decides which of the two shows. */
function AccountButtons(): VNode {
  const me = account.value;
  return (
    <div class="app-bar-account">
      {me && (
        <a class="button quiet" href={authorPath(me.profile.publicSlug)}>
          {t(messages.mySite)}
        </a>
      )}
      <LanguageSwitch />
      {me && (
        <Button kind="quiet" onClick={signOut}>
          {t(messages.signOut)}
        </Button>
      )}
    </div>
  );
}

function LanguageSwitch(): VNode {
  const other = language.value === "en" ? "zh" : "en";
  return (
    <Button kind="quiet" lang={languageTags[other]} onClick={() => chooseLanguage(other)}>
      {barMessages.languageName[other]}
    </Button>
  );
}
