import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import type { ReceivedComment } from "#core/api/comments.ts";
import { t } from "../shell/language.ts";
import { Button } from "../ui/button.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { TextArea } from "../ui/field.tsx";
import { Form } from "../ui/form.tsx";
import { useFormGuard } from "../ui/form-guard.ts";
import { common } from "../ui/messages.ts";
import { messages } from "./messages.ts";

interface ReplyDialogProps {
  comment: ReceivedComment;
  onSend: (body: string) => Promise<void>;
  onClose: () => void;
}

export function ReplyDialog({ comment, onSend, onClose }: ReplyDialogProps): VNode {
  const unsaved = useSignal(false);
  const mayClose = useFormGuard(unsaved);
  const close = async (): Promise<unknown> => (await mayClose()) && onClose();
  return (
    <Dialog title={t(messages.replyTo(comment.authorName))} onClose={close}>
      <blockquote class="comment-quote">{comment.body}</blockquote>
      <Form
        submit={t(messages.send)}
        onSubmit={({ body = "" }) => onSend(body)}
        actions={<Button onClick={close}>{t(common.cancel)}</Button>}
      >
        <TextArea
          label={t(messages.yourReply)}
          hint={comment.status === "pending" ? t(messages.replyApproves) : undefined}
          name="body"
          rows={6}
          required
          autofocus
          onInput={(event) => {
            unsaved.value = event.currentTarget.value !== "";
          }}
        />
      </Form>
    </Dialog>
  );
}
