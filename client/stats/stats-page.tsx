import "./stats.css";
import type { VNode } from "preact";
import type { Stats } from "#core/api/stats.ts";
import { refreshAccount, signedIn } from "../shell/account.ts";
import { api } from "../shell/api.ts";
import { formatCount } from "../shell/format.ts";
import { t } from "../shell/language.ts";
import { queryChoice } from "../shell/router.ts";
import { Button } from "../ui/button.tsx";
import { Loaded, useLoader } from "../ui/loaded.tsx";
import { Card, Empty, Page } from "../ui/page.tsx";
import { Tabs } from "../ui/tabs.tsx";
import { Chart, Counts } from "./chart.tsx";
import { messages } from "./messages.ts";

const periods = ["7", "30", "90", "365"] as const;

async function startCounting(): Promise<void> {
  await api.patch("/api/me/blog", { countViews: true });
  await refreshAccount();
}

export function StatsPage(): VNode {
  const days = queryChoice("days", periods) || "30";
  const loader = useLoader(() => api.get("/api/me/stats", { days }), [days]);
  return (
    <Page title={t(messages.title)}>
      {!signedIn().blog.countViews && (
        <div class="note">
          <p>{t(messages.off)}</p>
          <Button onClick={startCounting}>{t(messages.start)}</Button>
        </div>
      )}
      <Tabs label={t(messages.period)} name="days" choices={periods} chosen={days}>
        {(period) => t(messages.lastDays(Number(period)))}
      </Tabs>
      <Loaded loader={loader}>{(stats) => <Numbers stats={stats} />}</Loaded>
    </Page>
  );
}

function Numbers({ stats: { views, days, posts, referrers } }: { stats: Stats }): VNode {
  const postRows = posts.map((post) => ({
    ...post,
    key: post.id,
    label: <a href={post.url}>{post.title}</a>,
  }));
  // No links: anyone can claim to come from any host.
  const hostRows = referrers.map((from) => ({ ...from, key: from.host, label: from.host }));
  return (
    <>
      <Card
        title={t(messages.views(formatCount(views)))}
        intro={t(messages.today(formatCount(days.at(-1)?.views ?? 0)))}
      >
        <Chart days={days} />
      </Card>
      <div class="views-lists">
        <Card title={t(messages.posts)}>
          {posts.length > 0 ? (
            <Counts heading={t(messages.post)} rows={postRows} />
          ) : (
            <Empty>{t(messages.noPosts)}</Empty>
          )}
        </Card>
        <Card title={t(messages.referrers)}>
          {referrers.length > 0 ? (
            <Counts heading={t(messages.site)} rows={hostRows} />
          ) : (
            <Empty>{t(messages.noReferrers)}</Empty>
          )}
        </Card>
      </div>
      <p class="muted">{t(messages.exactness)}</p>
    </>
  );
}
