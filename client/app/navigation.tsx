import type { ComponentChildren, VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Account } from "#core/api/accounts.ts";
import { barMessages } from "#core/messages/top-bar.ts";
import { t } from "../shell/language.ts";
import { address } from "../shell/router.ts";
import { type Route, routes } from "./routes.ts";

function mayUse({ access }: Route, me: Account): boolean {
  if (me.suspended) return access === "exporter";
  return access !== "admin" || me.user.role === "admin";
}

/** A link to every page, in one line. On a phone the line scrolls sideways. */
export function Navigation({ me, children }: { me: Account; children: ComponentChildren }): VNode {
  const line = useRef<HTMLElement>(null);
  const here = address.value.pathname;
  useEffect(() => {
    const current = line.current?.querySelector<HTMLElement>("[aria-current]");
    if (!line.current || !current) return;
    line.current.scrollLeft = current.offsetLeft - (line.current.clientWidth - current.offsetWidth) / 2;
  }, [here]);

  return (
    <nav ref={line} aria-label={t(barMessages.navigation)}>
      {routes.map((route) => {
        const { path, link } = route;
        if (!link || !mayUse(route, me) || link.shownTo?.(me) === false) return null;
        return (
          <a key={path} href={path} class={link.group} aria-current={here === path ? "page" : undefined}>
            {t(link.label)}
            {path === "/me/comments" && me.pendingComments > 0 && (
              <span class="count" title={t(barMessages.pendingComments(me.pendingComments))}>
                {me.pendingComments}
              </span>
            )}
          </a>
        );
      })}
      {children}
    </nav>
  );
}
