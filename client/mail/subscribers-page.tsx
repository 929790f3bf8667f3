import "./mail.css";
import { useSignal } from "@preact/signals";
import type { TargetedSubmitEvent, VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { ListReport, Subscriber } from "#core/api/subscribers.ts";
import { FileButton } from "../media/file-button.tsx";
import { refreshAccount } from "../shell/account.ts";
import { api } from "../shell/api.ts";
import { formatDate } from "../shell/format.ts";
import { t } from "../shell/language.ts";
import { address, addressWith, navigate, queryChoice, queryPage, queryValue } from "../shell/router.ts";
import { createAction } from "../ui/action.ts";
import { Button } from "../ui/button.tsx";
import { ErrorNote } from "../ui/error-note.tsx";
import { Loaded, useLoader } from "../ui/loaded.tsx";
import { Card, Empty, Page } from "../ui/page.tsx";
import { Pager } from "../ui/pager.tsx";
import { ProgressBar } from "../ui/progress-bar.tsx";
import { confirm } from "../ui/prompts.ts";
import { Tabs } from "../ui/tabs.tsx";
import { messages } from "./messages.ts";
import { Switch } from "./switch.tsx";

const PAGE_SIZE = 50;
const statuses = ["", "subscribed", "pending", "unsubscribed", "bounced"] as const;

function Report({ report: { added, unchanged, skipped, skippedTotal } }: { report: ListReport }): VNode {
  return (
    <div class="mail-box stack" role="status">
      <p>{t(messages.imported(added, unchanged, skippedTotal))}</p>
      {skipped.length > 0 && (
        <details class="skipped-addresses">
          <summary>{t(messages.whichSkipped)}</summary>
          <ul tabindex={0}>
            {skipped.map(({ item, reason }, place) => (
              <li key={place}>
                <strong>{item}</strong> {reason}
              </li>
            ))}
          </ul>
        </details>
      )}
    </div>
  );
}

function Row({ subscriber, reload }: { subscriber: Subscriber; reload: () => Promise<unknown> }): VNode {
  const { id, email, name, status, subscribedAt } = subscriber;
  async function remove(): Promise<void> {
    const question = {
      title: t(messages.removeWho(email)),
      body: t(messages.removeEffect),
      confirm: t(messages.remove),
    };
    if (!(await confirm({ ...question, danger: true }))) return;
    await api.delete(`/api/me/subscribers/${id}`);
    await reload();
  }
  return (
    <li class="row spread">
      <div class="subscriber-address">
        <div class="row">
          <strong>{email}</strong>
          {status !== "subscribed" && <span class="badge">{t(messages[status])}</span>}
        </div>
        <p class="muted">{[name, subscribedAt && formatDate(subscribedAt)].filter(Boolean).join(" · ")}</p>
      </div>
      <Button kind="quiet" aria-label={t(messages.removeWho(email))} onClick={remove}>
        {t(messages.remove)}
      </Button>
    </li>
  );
}

function FormSwitch(): VNode {
  const loader = useLoader(() => api.get("/api/me/blog"), []);
  const save = (newsletter: boolean): Promise<unknown> =>
    api.patch("/api/me/blog", { newsletter }).then(refreshAccount);
  return (
    <Loaded loader={loader}>
      {({ blog }) => <Switch label={t(messages.showForm)} isOn={blog.newsletter} save={save} />}
    </Loaded>
  );
}

function SearchBox({ q }: { q: string }): VNode {
  function search(event: TargetedSubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    navigate(addressWith({ q: String(new FormData(event.currentTarget).get("q")), page: undefined }));
  }
  return (
    <search>
      <form class="subscriber-search" onSubmit={search}>
        <input
          key={q}
          type="search"
          name="q"
          defaultValue={q}
          aria-label={t(messages.searchBy)}
          placeholder={t(messages.searchBy)}
        />
        <Button type="submit">{t(messages.search)}</Button>
      </form>
    </search>
  );
}

export function SubscribersPage(): VNode {
  const [status, q] = [queryChoice("status", statuses), queryValue("q")];
  const list = useLoader(
    () => api.get("/api/me/subscribers", { q, status, page: queryPage(), pageSize: PAGE_SIZE }),
    [address.value.search],
  );
  const own = useLoader(() => api.get("/api/me/mail"), []);
  const mail = own.data.value?.mail;
  const reload = (): Promise<unknown> => Promise.all([list.reload(), own.reload(), refreshAccount()]);
  const report = useSignal<ListReport | undefined>(undefined);
  const importing = useMemo(
    () =>
      createAction(async (file: File, after: () => Promise<unknown>) => {
        report.value = undefined;
        report.value = await api.upload("/api/me/subscribers/import", file);
        await after();
      }),
    [],
  );

  const actions = (
    <>
      <FileButton
        label={t(messages.importCsv)}
        accept=".csv,.tsv,.txt"
        onFile={(file) => importing.run(file, reload)}
      />
      <a class="button" href="/api/me/subscribers.csv" download>
        {t(messages.exportCsv)}
      </a>
    </>
  );
  return (
    <Page
      title={t(messages.subscribers)}
      intro={mail ? t(messages.readers(mail.subscribers)) : undefined}
      actions={actions}
    >
      {mail === null && <p class="note warning">{t(messages.noMail)}</p>}
      {mail && (mail.maySend ? <FormSwitch /> : <p class="note warning">{t(messages.notAllowed)}</p>)}
      {importing.pending.value && <ProgressBar label={t(messages.importing)} />}
      <ErrorNote error={importing.error.value} />
      {report.value && <Report report={report.value} />}
      <div class="row spread">
        <Tabs label={t(messages.status)} name="status" choices={statuses} chosen={status}>
          {(name) => t(messages[name || "all"])}
        </Tabs>
        <SearchBox q={q} />
      </div>
      <Loaded loader={list}>
        {(loaded) => (
          <>
            <Card>
              {loaded.items.length === 0 ? (
                <Empty>{t(q || status ? messages.noneFound : messages.noneYet)}</Empty>
              ) : (
                <ul class="list" aria-label={t(messages.subscribers)}>
                  {loaded.items.map((subscriber) => (
                    <Row key={subscriber.id} subscriber={subscriber} reload={reload} />
                  ))}
                </ul>
              )}
            </Card>
            <Pager list={loaded} />
          </>
        )}
      </Loaded>
    </Page>
  );
}
