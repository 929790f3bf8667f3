import "./comments.css";
import type { VNode } from "preact";
import type { ReceivedComment } from "#core/api/comments.ts";
import type { List } from "#core/api/common.ts";
import { refreshAccount, signedIn } from "../shell/account.ts";
import { api } from "../shell/api.ts";
import { formatCount } from "../shell/format.ts";
import { t } from "../shell/language.ts";
import { address, queryChoice, queryPage } from "../shell/router.ts";
import { Button } from "../ui/button.tsx";
import { Loaded, useLoader } from "../ui/loaded.tsx";
import { common } from "../ui/messages.ts";
import { Card, Empty, Page } from "../ui/page.tsx";
import { Pager } from "../ui/pager.tsx";
import { confirm } from "../ui/prompts.ts";
import { Tabs } from "../ui/tabs.tsx";
import { CommentRow } from "./comment-row.tsx";
import { messages } from "./messages.ts";

const PAGE_SIZE = 20;
const statuses = ["", "pending", "approved"] as const;

/** The count in the top bar is read again with the list, so that the two agree. */
async function loadComments(): Promise<List<ReceivedComment>> {
  const query = { status: queryChoice("status", statuses), page: queryPage(), pageSize: PAGE_SIZE };
  const [list] = await Promise.all([api.get("/api/me/comments", query), refreshAccount()]);
  return list;
}

export function CommentsPage(): VNode {
  const status = queryChoice("status", statuses);
  const loader = useLoader(loadComments, [address.value.search]);
  const waiting = signedIn().pendingComments;
  const list = loader.data.value;

  async function deletePending({ items, total }: List<ReceivedComment>): Promise<void> {
    const question = {
      title: t(messages.deletePendingTitle(total)),
      body: t(messages.forGood),
      confirm: t(common.delete),
    };
    if (!(await confirm({ ...question, danger: true }))) return;
    await api.post("/api/me/comments/delete-pending", { upTo: Math.max(...items.map(({ id }) => id)) });
    await loader.reload();
  }

  return (
    <Page title={t(messages.title)} intro={t(messages.intro)}>
      <div class="row spread">
        <Tabs label={t(messages.status)} name="status" choices={statuses} chosen={status}>
          {(name) =>
            t(messages[name || "all"]) +
            (name === "pending" && waiting > 0 ? ` (${formatCount(waiting)})` : "")
          }
        </Tabs>
        {status === "pending" && list?.page === 1 && list.total > 1 && (
          <Button kind="quiet" onClick={() => deletePending(list)}>
            {t(messages.deletePending)}
          </Button>
        )}
      </div>
      <Loaded loader={loader}>
        {(loaded) => (
          <>
            <Card>
              {loaded.items.length === 0 ? (
                <Empty>
                  {t(status === "pending" && waiting === 0 ? messages.nonePending : messages.none)}
                </Empty>
              ) : (
                <ul class="list" aria-label={t(messages.title)}>
                  {loaded.items.map((comment) => (
                    <CommentRow key={comment.id} comment={comment} onChanged={loader.reload} />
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
