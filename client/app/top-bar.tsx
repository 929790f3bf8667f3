import type { ComponentChildren, VNode } from "preact";
import { languageTags } from "#core/language.ts";
import { barMessages } from "#core/messages/top-bar.ts";
import { authorPath } from "#core/paths.ts";
import { signOut } from "../accounts/sign-out.ts";
import { openQuickNote } from "../quick-note/launcher.tsx";
import { account, chooseLanguage, siteName } from "../shell/account.ts";
import { language, t } from "../shell/language.ts";
import { messages } from "../shell/messages.ts";
import { address } from "../shell/router.ts";
import { Button } from "../ui/button.tsx";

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
      {me && (
        <nav aria-label={t(barMessages.navigation)}>
          <NavLink href="/me">{t(messages.dashboard)}</NavLink>
          <NavLink href="/me/posts">{t(barMessages.posts)}</NavLink>
          <NavLink href="/me/comments">
            {t(barMessages.comments)}
            {me.pendingComments > 0 && (
              <span class="count" title={t(barMessages.pendingComments(me.pendingComments))}>
                {me.pendingComments}
              </span>
            )}
          </NavLink>
          <NavLink href={authorPath(me.profile.publicSlug)}>{t(messages.mySite)}</NavLink>
        </nav>
      )}
      <div class="app-bar-account">
        <LanguageSwitch />
        {me && (
          <Button kind="quiet" onClick={signOut}>
            {t(messages.signOut)}
          </Button>
        )}
      </div>
      {me && (
        <div class="app-bar-write">
          <Button onClick={openQuickNote}>{t(barMessages.quickNote)}</Button>
          <a class="button primary" href="/me/posts/new">
            {t(barMessages.writeArticle)}
          </a>
        </div>
      )}
    </header>
  );
}

function NavLink({ href, children }: { href: string; children: ComponentChildren }): VNode {
  return (
    <a href={href} aria-current={address.value.pathname === href ? "page" : undefined}>
      {children}
    </a>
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
