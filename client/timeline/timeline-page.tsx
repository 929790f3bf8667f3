import "#core/pages/prose.css";
import "./timeline.css";
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import type { List } from "#core/api/common.ts";
import type { ListedEvent } from "#core/api/timeline.ts";
import { authorPath } from "#core/paths.ts";
import { signedIn } from "../shell/account.ts";
import { api } from "../shell/api.ts";
import { formatDate } from "../shell/format.ts";
import { t } from "../shell/language.ts";
import { queryPage } from "../shell/router.ts";
import { Button } from "../ui/button.tsx";
import { Loaded, useLoader } from "../ui/loaded.tsx";
import { common } from "../ui/messages.ts";
import { Card, Empty, Page } from "../ui/page.tsx";
import { Pager } from "../ui/pager.tsx";
import { confirm, toast } from "../ui/prompts.ts";
import { EventDialog } from "./event-dialog.tsx";
import { messages } from "./messages.ts";

const PAGE_SIZE = 20;

export function TimelinePage(): VNode {
  const page = queryPage();
  const load = (): Promise<List<ListedEvent>> => api.get("/api/me/timeline", { page, pageSize: PAGE_SIZE });
  const loader = useLoader(load, [page]);
  const editing = useSignal<{ event?: ListedEvent } | undefined>(undefined);

  function edit(event?: ListedEvent): void {
    editing.value = { event };
  }

  function close(): void {
    editing.value = undefined;
  }

  async function saved(): Promise<void> {
    close();
    toast(t(common.saved));
    await loader.reload();
  }

  async function remove({ id, title }: ListedEvent): Promise<void> {
    const question = {
      title: t(messages.deleteTitle(title)),
      body: t(messages.forGood),
      confirm: t(common.delete),
    };
    if (!(await confirm({ ...question, danger: true }))) return;
    await api.delete(`/api/me/timeline/${id}`);
    toast(t(messages.deleted));
    await loader.reload();
  }

  const actions = (
    <>
      <a class="button" href={`${authorPath(signedIn().profile.publicSlug)}/timeline`}>
        {t(messages.view)}
      </a>
      <Button kind="primary" onClick={() => edit()}>
        {t(messages.add)}
      </Button>
    </>
  );

  return (
    <Page title={t(messages.timeline)} intro={t(messages.intro)} actions={actions}>
      <Loaded loader={loader}>
        {(list) => (
          <>
            <Card>
              {list.items.length === 0 ? (
                <Empty>{t(messages.none)}</Empty>
              ) : (
                <ul class="list" aria-label={t(messages.timeline)}>
                  {list.items.map((event) => (
                    <EventRow
                      key={event.id}
                      event={event}
                      onEdit={() => edit(event)}
                      onDelete={() => remove(event)}
                    />
                  ))}
                </ul>
              )}
            </Card>
            <Pager list={list} />
          </>
        )}
      </Loaded>
      {editing.value && <EventDialog event={editing.value.event} onSaved={saved} onClose={close} />}
    </Page>
  );
}

interface EventRowProps {
  event: ListedEvent;
  onEdit: () => void;
  onDelete: () => Promise<void>;
}

function EventRow({ event, onEdit, onDelete }: EventRowProps): VNode {
  const titleId = `event-${event.id}`;
  return (
    <li class="event-row">
      <div>
        <time class="muted" dateTime={event.occurredOn}>
          {formatDate(event.occurredOn)}
        </time>
        <h2 id={titleId}>{event.title}</h2>
        {event.html && <div class="prose" dangerouslySetInnerHTML={{ __html: event.html }} />}
        {event.linkUrl && <a href={event.linkUrl}>{event.linkUrl}</a>}
      </div>
      <div class="row">
        <Button aria-describedby={titleId} onClick={onEdit}>
          {t(common.edit)}
        </Button>
        <Button kind="quiet" aria-describedby={titleId} onClick={onDelete}>
          {t(common.delete)}
        </Button>
      </div>
    </li>
  );
}
