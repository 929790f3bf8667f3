import { computed, type ReadonlySignal, type Signal, signal } from "@preact/signals";
import type { Post } from "#core/api/posts.ts";
import { hiddenComments } from "#core/hidden-comments.ts";
import { reachesReaders } from "#core/post-status.ts";
import { whenFalse } from "../drafts/draft.ts";
import type { Uploads } from "../media/uploads.ts";
import { type Action, createAction } from "../ui/action.ts";
import type { PostDraft } from "./post-draft.ts";

type Status = Post["status"];

/** Something that the writer may not want readers to get. */
export type Concern =
  | { about: "noTitle" | "noBody" | "uploading" | "failedUpload" | "outdated" }
  | { about: "comments"; comments: string[] };

/** The dialog: what a save would do, and then that it is done. */
export interface Question {
  status: Status;
  /** Readers can have it already. */
  isUpdate: boolean;
  isDone: boolean;
}

/** The saves that reach the post itself, and the questions that come before those that reach readers. */
export interface Publishing {
  /** The status in the form, which takes effect with the next save. */
  status: ReadonlySignal<Status>;
  statusChanged: ReadonlySignal<boolean>;
  chooseStatus(status: Status): void;
  question: Signal<Question | undefined>;
  concerns(status: Status): Concern[];
  /** Save or Update. It asks first when there is a concern. */
  saving: Action<[]>;
  /** Publish, which always asks. */
  askToPublish(): void;
  /** Yes to the question. It waits for uploads. */
  confirming: Action<[]>;
}

export function createPublishing(draft: PostDraft, uploads: Uploads[]): Publishing {
  const chosen = signal<Status>();
  const savedStatus = computed(() => draft.post.value?.status ?? "draft");
  const status = computed(() => chosen.value ?? savedStatus.value);
  const uploading = computed(() => uploads.some(({ busy }) => busy.value));
  const question = signal<Question>();

  function concerns(next: Status): Concern[] {
    const outdated: Concern[] = draft.stored.value.fields.held.copy?.outdated ? [{ about: "outdated" }] : [];
    if (!reachesReaders(next)) return outdated;
    const { title, bodyMarkdown } = draft.wording();
    // What readers already have was asked about when they got it.
    const live = reachesReaders(savedStatus.value) ? draft.post.value : null;
    const known = new Set(hiddenComments(live?.bodyMarkdown ?? ""));
    const comments = hiddenComments(bodyMarkdown).filter((comment) => !known.has(comment));
    const applies = {
      noTitle: !title.trim() && live?.title.trim() !== "",
      noBody: !bodyMarkdown.trim() && live?.bodyMarkdown.trim() !== "" && !uploading.value,
      uploading: uploading.value,
      failedUpload: uploads.some(({ list }) => list.value.some(({ error }) => error.value)),
    };
    const names = Object.keys(applies) as (keyof typeof applies)[];
    return [
      ...outdated,
      ...names.filter((about) => applies[about]).map((about) => ({ about })),
      ...(comments.length > 0 ? [{ about: "comments", comments } as const] : []),
    ];
  }

  function ask(next: Status): void {
    confirming.error.value = saving.error.value = undefined;
    const isUpdate = next === savedStatus.value || !reachesReaders(next);
    question.value = { status: next, isUpdate, isDone: false };
  }

  async function commit(next: Status): Promise<boolean> {
    const asked = chosen.value;
    const saved = await draft.commit(next === savedStatus.value ? undefined : next);
    if (saved && chosen.value === asked) chosen.value = undefined;
    return saved;
  }

  const saving = createAction(async () => {
    const next = status.value;
    const isPublishing = next === "published" && savedStatus.value !== "published";
    if (isPublishing || concerns(next).length > 0) ask(next);
    else await commit(next);
  });

  const confirming = createAction(async () => {
    const asked = question.value;
    if (!asked) return;
    if (uploading.value && reachesReaders(asked.status)) {
      await whenFalse(uploading);
      // The question stays up when an upload failed meanwhile, and now says so.
      const failed = concerns(asked.status).some(({ about }) => about === "failedUpload");
      if (question.value !== asked || failed) return;
    }
    const saved = await commit(asked.status);
    question.value = saved && !asked.isUpdate ? { ...asked, isDone: true } : undefined;
  });

  return {
    status,
    statusChanged: computed(() => status.value !== savedStatus.value),
    chooseStatus(next) {
      chosen.value = next === savedStatus.value ? undefined : next;
    },
    question,
    concerns,
    saving,
    askToPublish: () => ask("published"),
    confirming,
  };
}
