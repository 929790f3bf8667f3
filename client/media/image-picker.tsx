import "./media.css";
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import type { Media } from "#core/api/media.ts";
import { api } from "../shell/api.ts";
import { t } from "../shell/language.ts";
import { Button } from "../ui/button.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { Loaded, useLoader } from "../ui/loaded.tsx";
import { Empty } from "../ui/page.tsx";
import { Pager } from "../ui/pager.tsx";
import { messages } from "./messages.ts";
import { Thumbnail } from "./thumbnail.tsx";

interface PickerProps {
  onPick: (image: Media) => void;
}

function Images({ onPick }: PickerProps): VNode {
  const page = useSignal(1);
  const query = { show: "images", pageSize: 12, page: page.value } as const;
  return (
    <Loaded loader={useLoader(() => api.get("/api/me/media", query), [query.page])}>
      {(list) =>
        list.total === 0 ? (
          <Empty>{t(messages.noImages)}</Empty>
        ) : (
          <>
            <ul class="media-grid">
              {list.items.map((image) => (
                <li key={image.id}>
                  <button type="button" class="media-open" onClick={() => onPick(image)}>
                    <Thumbnail media={image} width={480} />
                    {image.filename}
                  </button>
                </li>
              ))}
            </ul>
            <Pager list={list} onPage={(to) => (page.value = to)} />
          </>
        )
      }
    </Loaded>
  );
}

export function LibraryDialog({ onPick, onClose }: PickerProps & { onClose: () => void }): VNode {
  return (
    <Dialog title={t(messages.fromLibrary)} wide onClose={onClose}>
      <Images onPick={onPick} />
    </Dialog>
  );
}

/** A button that lets the user choose an image they have already uploaded. */
export function ImagePicker({ onPick }: PickerProps): VNode {
  const open = useSignal(false);
  function pick(image: Media): void {
    open.value = false;
    onPick(image);
  }
  return (
    <>
      <Button onClick={() => (open.value = true)}>{t(messages.fromLibrary)}</Button>
      {open.value && <LibraryDialog onPick={pick} onClose={() => (open.value = false)} />}
    </>
  );
}
