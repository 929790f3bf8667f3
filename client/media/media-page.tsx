import "./media.css";
import { useSignal } from "@preact/signals";
import type { TargetedSubmitEvent, VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { List } from "#core/api/common.ts";
import type { LibraryItem, MediaStorage } from "#core/api/media.ts";
import { formatBytes } from "#core/units.ts";
import { api } from "../shell/api.ts";
import { t } from "../shell/language.ts";
import { address, addressWith, navigate, queryChoice, queryPage, queryValue } from "../shell/router.ts";
import { IconButton } from "../ui/button.tsx";
import { Loaded, useLoader } from "../ui/loaded.tsx";
import { Card, Empty, Page } from "../ui/page.tsx";
import { Pager } from "../ui/pager.tsx";
import { toast } from "../ui/prompts.ts";
import { Tabs } from "../ui/tabs.tsx";
import { DeleteDialog, DetailsDialog } from "./dialogs.tsx";
import { FileButton } from "./file-button.tsx";
import { messages } from "./messages.ts";
import { Thumbnail } from "./thumbnail.tsx";
import { UploadList, useUploads } from "./upload-list.tsx";
import { Uses } from "./uses.tsx";

const PAGE_SIZE = 24;
const shows = ["", "images", "others", "unused"] as const;
const binIcon = "M5 7h14M10 4h4M7 7l1 13h8l1-13M10.5 11v5M13.5 11v5";

async function loadLibrary(): Promise<{ list: List<LibraryItem>; storage: MediaStorage }> {
  const query = {
    show: queryChoice("show", shows),
    name: queryValue("name"),
    page: queryPage(),
    pageSize: PAGE_SIZE,
  };
  const [list, { storage }] = await Promise.all([
    api.get("/api/me/media", query),
    api.get("/api/me/storage"),
  ]);
  return { list, storage };
}

/** Takes files dropped anywhere on the page, unless something on it, such as the quick note, already has. */
function useDroppedFiles(onFile: (file: File) => void): void {
  useEffect(() => {
    const listening = new AbortController();
    function take(event: DragEvent): void {
      if (event.defaultPrevented || !event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      if (event.type === "drop") for (const file of event.dataTransfer.files) onFile(file);
    }
    for (const type of ["dragover", "drop"] as const)
      addEventListener(type, take, { signal: listening.signal });
    return () => listening.abort();
  }, []);
}

export function MediaPage(): VNode {
  const loader = useLoader(loadLibrary, [address.value.search]);
  // An upload can outlast the filter it began under.
  const shown = useRef(loader);
  shown.current = loader;
  const uploads = useUploads();
  const upload = (file: File): void => uploads.add(file, () => void shown.current.reload());
  useDroppedFiles(upload);

  return (
    <Page
      title={t(messages.title)}
      intro={t(messages.intro)}
      width="wide"
      actions={<FileButton label={t(messages.upload)} kind="primary" multiple onFile={upload} />}
    >
      {uploads.list.value.length > 0 && <UploadList uploads={uploads} />}
      <Filters storage={loader.data.value?.storage} />
      <Loaded loader={loader}>
        {({ list }) => (
          <>
            {list.items.length === 0 ? (
              <Card>
                <Empty>{t(address.value.search ? messages.noMatches : messages.none)}</Empty>
              </Card>
            ) : (
              <ul class="media-grid" aria-label={t(messages.title)}>
                {list.items.map((item) => (
                  <Tile key={item.id} item={item} onDeleted={loader.reload} />
                ))}
              </ul>
            )}
            <Pager list={list} />
          </>
        )}
      </Loaded>
    </Page>
  );
}

function Filters({ storage }: { storage?: MediaStorage }): VNode {
  const name = queryValue("name");

  function find(event: TargetedSubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    navigate(
      addressWith({ page: undefined, name: String(new FormData(event.currentTarget).get("name")).trim() }),
    );
  }

  return (
    <div class="media-filters">
      <Tabs label={t(messages.show)} name="show" choices={shows} chosen={queryChoice("show", shows)}>
        {(show) => t(messages[show || "all"])}
      </Tabs>
      {storage && (
        <p class="row muted">
          <meter aria-label={t(messages.storage)} value={storage.usedBytes} max={storage.quotaBytes} />
          {t(messages.usedOf(formatBytes(storage.usedBytes), formatBytes(storage.quotaBytes)))}
        </p>
      )}
      <form onSubmit={find}>
        <input
          key={name}
          type="search"
          name="name"
          defaultValue={name}
          aria-label={t(messages.findByName)}
          placeholder={t(messages.findByName)}
        />
      </form>
    </div>
  );
}

function Tile({ item, onDeleted }: { item: LibraryItem; onDeleted: () => Promise<void> }): VNode {
  const dialog = useSignal<"details" | "delete" | undefined>(undefined);
  const show = (which?: "details" | "delete") => (): void => {
    dialog.value = which;
  };

  async function deleted(): Promise<void> {
    await onDeleted();
    dialog.value = undefined;
    toast(t(messages.deleted));
  }

  return (
    <li>
      <button type="button" class="media-open" onClick={show("details")}>
        <Thumbnail media={item} width={480} />
        <span class="media-name">{item.filename}</span>
      </button>
      <div class="media-facts">
        <span class={item.public ? "badge success" : "badge"}>
          {t(item.public ? messages.public : messages.private)}
        </span>
        <span class="muted">{formatBytes(item.bytes)}</span>
        <IconButton icon={binIcon} label={t(messages.deleteFile(item.filename))} onClick={show("delete")} />
      </div>
      <Uses item={item} most={2} />
      {dialog.value === "details" && <DetailsDialog item={item} onClose={show()} />}
      {dialog.value === "delete" && <DeleteDialog item={item} onClose={show()} onDeleted={deleted} />}
    </li>
  );
}
