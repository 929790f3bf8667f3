import "./posts.css";
import type { TargetedSubmitEvent, VNode } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { limits } from "#core/limits.ts";
import { api } from "../shell/api.ts";
import { t } from "../shell/language.ts";
import { address, addressWith, navigate, queryChoice, queryPage, queryValue } from "../shell/router.ts";
import { Button } from "../ui/button.tsx";
import { Loaded, useLoader } from "../ui/loaded.tsx";
import { Card, Empty, Page } from "../ui/page.tsx";
import { Pager } from "../ui/pager.tsx";
import { manyMessages } from "./many-messages.ts";
import { messages } from "./messages.ts";
import { type Filters, listPosts } from "./post-list.ts";
import { PostRow } from "./post-row.tsx";
import { createSelection } from "./selection.ts";
import { SelectionBar } from "./selection-bar.tsx";
import { TagsDialog } from "./tags-dialog.tsx";

const statuses = ["draft", "published", "scheduled", "unlisted", "private", "trash"] as const;

const filteredBy = (changes: Partial<Record<keyof Filters, string>>): string =>
  addressWith({ page: undefined, ...changes });

export function PostsPage(): VNode {
  const filters: Filters = {
    status: queryChoice("status", [...statuses, "unfinished"]),
    kind: queryChoice("kind", ["post", "page"]),
    tag: queryValue("tag"),
    q: queryValue("q").trim(),
    page: queryPage(),
  };
  const loader = useLoader(() => listPosts(api, filters), [address.value.search]);
  const { status, kind, tag, q } = filters;
  const selection = useMemo(() => createSelection(api, filters), [status, kind, tag, q]);
  const [managingTags, setManagingTags] = useState(false);

  return (
    <Page
      title={t(messages.posts)}
      actions={<Button onClick={() => setManagingTags(true)}>{t(manyMessages.manageTags)}</Button>}
    >
      {managingTags && <TagsDialog onChanged={loader.reload} onClose={() => setManagingTags(false)} />}
      <PostFilters filters={filters} />
      {filters.status === "trash" && <p class="note">{t(messages.trashKeeps(limits.trashDays))}</p>}
      <Loaded loader={loader}>
        {(list) => (
          <>
            <Card>
              {list.items.length === 0 ? (
                <NoPosts filters={filters} />
              ) : (
                <>
                  <SelectionBar
                    selection={selection}
                    list={list}
                    inTrash={status === "trash"}
                    onChanged={loader.reload}
                  />
                  <ul class="list" aria-label={t(messages.posts)}>
                    {list.items.map((post) => (
                      <PostRow key={post.id} post={post} selection={selection} onChanged={loader.reload} />
                    ))}
                  </ul>
                </>
              )}
            </Card>
            <Pager list={list} />
          </>
        )}
      </Loaded>
    </Page>
  );
}

function PostFilters({ filters: { status, kind, tag, q } }: { filters: Filters }): VNode {
  const field = useRef<HTMLInputElement>(null);
  // Back and Forward change the search too.
  useEffect(() => {
    if (field.current && field.current.value.trim() !== q) field.current.value = q;
  }, [q]);

  function search(event: TargetedSubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    navigate(filteredBy({ q: String(new FormData(event.currentTarget).get("q")) }));
  }

  return (
    <>
      <search>
        <form class="post-filters" onSubmit={search}>
          <input
            ref={field}
            type="search"
            name="q"
            defaultValue={q}
            aria-label={t(messages.searchPosts)}
            placeholder={t(messages.searchPosts)}
            onInput={(event) => q && !event.currentTarget.value && navigate(filteredBy({ q: "" }))}
          />
          <Button type="submit">{t(messages.search)}</Button>
        </form>
      </search>
      <div class="row spread">
        <nav class="tabs" aria-label={t(messages.status)}>
          {(["", ...statuses, ...(status === "unfinished" ? [status] : [])] as const).map((name) => (
            <a
              key={name}
              href={filteredBy({ status: name })}
              aria-current={name === status ? "page" : undefined}
            >
              {t(messages[name || "all"])}
            </a>
          ))}
        </nav>
        <div class="post-filters">
          {tag && (
            <a class="button" href={filteredBy({ tag: "" })} aria-label={t(messages.clearTag(tag))}>
              #{tag} ✕
            </a>
          )}
          <select
            aria-label={t(messages.kind)}
            value={kind}
            onChange={(event) => navigate(filteredBy({ kind: event.currentTarget.value }))}
          >
            <option value="">{t(messages.postsAndPages)}</option>
            <option value="post">{t(messages.posts)}</option>
            <option value="page">{t(messages.pages)}</option>
          </select>
        </div>
      </div>
    </>
  );
}

function NoPosts({ filters: { page, ...filters } }: { filters: Filters }): VNode {
  if (page > 1 || Object.values(filters).some(Boolean)) return <Empty>{t(messages.noMatches)}</Empty>;
  return (
    <Empty>
      <p>{t(messages.noPosts)}</p>
      <div class="row">
        <a class="button primary" href="/me/posts/new">
          {t(messages.writeFirst)}
        </a>
        <a class="button" href="/me/import">
          {t(messages.importBlog)}
        </a>
      </div>
    </Empty>
  );
}
