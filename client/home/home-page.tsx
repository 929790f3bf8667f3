import type { LastBackup } from "#core/api/accounts.ts";
import type { Loader } from "../ui/loader.ts";
import "./home.css";
import type { VNode } from "preact";
import { signedIn } from "../shell/account.ts";
import { api } from "../shell/api.ts";
import { t } from "../shell/language.ts";
import { messages as shell } from "../shell/messages.ts";
import { Loaded, useLoader } from "../ui/loaded.tsx";
import { Page } from "../ui/page.tsx";
import { BackupAlarm, BackupCard } from "./backup-card.tsx";
import { FirstSteps } from "./first-steps.tsx";
import { messages } from "./messages.ts";
import { loadOverview } from "./overview.ts";
import { ViewsCard } from "./views-card.tsx";
import { CommentsCard, UnfinishedCard } from "./work-cards.tsx";

/** What waits for the writer. A card that would have nothing to say is left out. */
export function HomePage(): VNode {
  const me = signedIn();
  const backup = useLoader(() => api.get("/api/me/last-backup"), []);
  return (
    <Page
      title={t(shell.dashboard)}
      intro={t(messages.signedInAs(me.profile.displayName || me.user.username))}
    >
      <BackupAlarm backup={backup} />
      {me.suspended ? (
        <>
          <p class="note warning">{t(messages.suspended)}</p>
          <BackupCard backup={backup} />
        </>
      ) : (
        <Cards backup={backup} />
      )}
    </Page>
  );
}

function Cards({ backup }: { backup: Loader<LastBackup> }): VNode {
  const overview = useLoader(() => loadOverview(api), []);
  return (
    <>
      <Loaded loader={overview}>
        {({ unfinished, published }) => (
          <>
            <FirstSteps hasPublished={published.total > 0} />
            {(unfinished.total > 0 || published.total > 0) && <UnfinishedCard unfinished={unfinished} />}
            {signedIn().pendingComments > 0 && <CommentsCard />}
          </>
        )}
      </Loaded>
      {overview.loading.value || (
        <div class="home-pair">
          {signedIn().blog.countViews && <ViewsCard />}
          <BackupCard backup={backup} />
        </div>
      )}
    </>
  );
}
