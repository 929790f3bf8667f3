import { type ReadonlySignal, signal } from "@preact/signals";
import { SatchelError } from "#core/errors.ts";
import { type PartSender, sendInParts } from "#core/imports/send.ts";
import { SECOND } from "#core/units.ts";
import { type Api, ApiError } from "../shell/api.ts";
import { type Action, createAction } from "../ui/action.ts";
import { type Chosen, type Sendable, toSendable } from "./chosen.ts";
import { messages } from "./messages.ts";

export interface SendingProgress {
  stage: "packing" | "sending";
  done: number;
  total: number;
}

export interface Sending extends Action<[Chosen[] | Promise<Chosen[]>]> {
  progress: ReadonlySignal<SendingProgress>;
  /** Carries on with what was last chosen. Parts that have arrived are not sent again. */
  retry(): Promise<boolean>;
  cancel(): void;
}

const RETRY_WAITS = [SECOND / 2, 2 * SECOND];

async function persistently(request: () => Promise<unknown>): Promise<unknown> {
  for (const wait of RETRY_WAITS) {
    try {
      return await request();
    } catch (error) {
      if (!(error instanceof ApiError) || (error.status > 0 && error.status < 500)) throw error;
      await new Promise((resolve) => setTimeout(resolve, wait));
    }
  }
  return request();
}

/** Packs and sends what the user chose, and starts its preview. */
export function createSending(api: Api, onStarted: (taskId: number) => void): Sending {
  const progress = signal<SendingProgress>({ stage: "packing", done: 0, total: 0 });
  let stop = new AbortController();
  let last: Chosen[] | Promise<Chosen[]> = [];

  async function pack(): Promise<Sendable> {
    progress.value = { stage: "packing", done: 0, total: 0 };
    const sendable = await toSendable(await last, (done, total) => {
      stop.signal.throwIfAborted();
      progress.value = { stage: "packing", done, total };
    });
    if (!sendable) throw new SatchelError(400, "INVALID_INPUT", messages.nothingChosen);
    return sendable;
  }

  async function send({ content, ...file }: Sendable): Promise<void> {
    const show = (done: number): void => {
      progress.value = { stage: "sending", done, total: content.size };
    };
    const sender: PartSender = {
      post: api.post,
      putPart: (path, { start, end }, sentBefore) =>
        persistently(() =>
          api.upload(path, content.slice(start, end), {
            method: "PUT",
            signal: stop.signal,
            onProgress: (sent) => show(sentBefore + sent),
          }),
        ),
    };
    show(0);
    const uploadId = await sendInParts(sender, { ...file, bytes: content.size });
    const { taskId } = await api.post("/api/me/import", undefined, { uploadId, dryRun: true });
    if (!stop.signal.aborted) onStarted(taskId);
  }

  const action = createAction(async (chosen: typeof last) => {
    [last, stop] = [chosen, new AbortController()];
    try {
      await send(await pack());
    } catch (error) {
      if (stop.signal.aborted) return;
      throw error instanceof DOMException ? new SatchelError(400, "UNREADABLE", messages.unreadable) : error;
    }
  });

  return { ...action, progress, retry: () => action.run(last), cancel: () => stop.abort() };
}
