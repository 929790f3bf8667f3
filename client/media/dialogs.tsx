import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import type { LibraryItem } from "#core/api/media.ts";
import { formatBytes } from "#core/units.ts";
import { api, hasStatus } from "../shell/api.ts";
import { formatDate } from "../shell/format.ts";
import { t } from "../shell/language.ts";
import { Button } from "../ui/button.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { Form } from "../ui/form.tsx";
import { common } from "../ui/messages.ts";
import { Secret } from "../ui/secret.tsx";
import { messages } from "./messages.ts";
import { Thumbnail } from "./thumbnail.tsx";
import { markdownFor } from "./uploads.ts";
import { Uses } from "./uses.tsx";

interface DialogProps {
  item: LibraryItem;
  onClose: () => void;
}

export function DetailsDialog({ item, onClose }: DialogProps): VNode {
  const facts = [
    item.width && `${item.width} × ${item.height}`,
    formatBytes(item.bytes),
    formatDate(item.createdAt),
  ];
  return (
    <Dialog title={item.filename} onClose={onClose}>
      <Thumbnail media={item} width={960} />
      <div class="row spread">
        <p class="muted">{facts.filter(Boolean).join(" · ")}</p>
        <a class="button" href={item.url} download={item.filename}>
          {t(messages.download)}
        </a>
      </div>
      <Secret label={t(messages.markdown)} value={markdownFor(item)} />
      <h3>{t(messages.usedIn)}</h3>
      <Uses item={item} />
    </Dialog>
  );
}

export function DeleteDialog({
  item,
  onClose,
  onDeleted,
}: DialogProps & { onDeleted: () => unknown }): VNode {
  const known = useSignal(item);
  const inUse = known.value.useCount > 0;

  async function remove(): Promise<void> {
    try {
      await api.delete(`/api/me/media/${item.id}`, undefined, { force: `${inUse}` });
    } catch (error) {
      if (hasStatus(error, 409)) {
        // It came into use after the list was loaded, so the warning is still owed.
        known.value = (error.body as { media: LibraryItem }).media;
        return;
      }
      if (!hasStatus(error, 404)) throw error;
    }
    await onDeleted();
  }

  return (
    <Dialog title={t(messages.deleteTitle(item.filename))} role="alertdialog" onClose={onClose}>
      <Form
        danger
        submit={t(inUse ? messages.deleteAnyway : common.delete)}
        onSubmit={remove}
        actions={
          <Button autofocus onClick={onClose}>
            {t(common.cancel)}
          </Button>
        }
      >
        <p class={inUse ? "note warning" : undefined} aria-live="assertive">
          {t(inUse ? messages.inUse : messages.forGood)}
        </p>
        {inUse && <Uses item={known.value} />}
      </Form>
    </Dialog>
  );
}
