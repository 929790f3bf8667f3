import type { VNode } from "preact";
import { api } from "../shell/api.ts";
import { formatCount } from "../shell/format.ts";
import { t } from "../shell/language.ts";
import { Loaded, useLoader } from "../ui/loaded.tsx";
import { messages } from "./messages.ts";

const DAYS = 30;

export function ViewsCard(): VNode {
  const stats = useLoader(() => api.get("/api/me/stats", { days: DAYS }), []);
  return (
    <section class="card place">
      <h2>
        <a href="/me/stats">{t(messages.views)}</a>
      </h2>
      <Loaded loader={stats}>
        {({ views, days, posts: [mostRead] }) => {
          const peak = Math.max(1, ...days.map((day) => day.views));
          return (
            <>
              <p>{t(messages.viewsIn(formatCount(views), DAYS))}</p>
              <svg
                class="home-views"
                viewBox={`0 0 ${days.length} 1`}
                preserveAspectRatio="none"
                aria-hidden="true"
              >
                {days.map(({ date, views }, place) => {
                  // A day with none still has a mark.
                  const height = Math.max(0.04, views / peak);
                  return <rect key={date} x={place + 0.1} y={1 - height} width={0.8} height={height} />;
                })}
              </svg>
              {mostRead && (
                <p class="muted">{t(messages.mostRead(mostRead.title || t(messages.untitled)))}</p>
              )}
            </>
          );
        }}
      </Loaded>
    </section>
  );
}
