import { computed, type ReadonlySignal } from "@preact/signals";
import type { Post, PostChanges, Wording } from "#core/api/posts.ts";
import { createDraft, type Draft, type Edits, type Stored } from "../drafts/draft.ts";
import { type Api, ApiError, hasStatus } from "../shell/api.ts";
import { changedSettings, type Held, type PostFields, storedFrom, versionOf } from "./post-fields.ts";

/** A post being written. Its `save` goes to the working copy, which readers never see. */
export interface PostDraft extends Draft<PostFields> {
  timeZone: string;
  post: ReadonlySignal<Post | null>;
  /** The editor, or the working copy, holds something that the post does not. */
  differsFromPost: ReadonlySignal<boolean>;
  wording(): Wording;
  /** Saves into the post itself, as a new revision. False when a conflict is to be settled first. */
  commit(status?: Post["status"]): Promise<boolean>;
  /** Goes back to the post as it was last saved. */
  discardCopy(): Promise<void>;
  /** Takes up what another device has saved, unless there is something unsaved here. */
  catchUp(): Promise<void>;
}

/** Something was saved elsewhere, and this is how the post stands now. */
class SavedElsewhere extends ApiError {
  readonly theirs: Stored<PostFields>;

  constructor({ status, code, message }: ApiError, theirs: Stored<PostFields>) {
    super(status, code, message);
    this.theirs = theirs;
  }
}

const withLineFeeds = (text: string): string => text.replace(/\r\n?/g, "\n");

/** Only what differs from the post, so that an untouched body keeps its line ends. */
function changedWording(wording: Wording, post: Wording): Partial<Wording> {
  const names = ["title", "excerpt", "bodyMarkdown"] as const;
  const changed = names.filter((name) => withLineFeeds(wording[name]) !== withLineFeeds(post[name]));
  return Object.fromEntries(changed.map((name) => [name, wording[name]]));
}

const isEmpty = (changes: object): boolean => Object.keys(changes).length === 0;

const wordingOf = ({ body, fields: { title, excerpt } }: Omit<Stored<PostFields>, "version">): Wording => ({
  title,
  excerpt,
  bodyMarkdown: body,
});

const edited = (edits: Edits<PostFields>, base: Stored<PostFields>): Stored<PostFields> => ({
  body: edits.body ?? base.body,
  fields: { ...base.fields, ...edits.fields },
  version: base.version,
});

async function fetchHeld(api: Api, id: number): Promise<Held> {
  const [{ post }, { workingCopy }] = await Promise.all([
    api.get(`/api/me/posts/${id}`),
    api.get(`/api/me/posts/${id}/working-copy`),
  ]);
  return { post, copy: workingCopy };
}

/** The post with this id as a draft, or a new post without one. */
export async function openPost(api: Api, id: number | undefined, timeZone: string): Promise<PostDraft> {
  const first = id === undefined ? { post: null, copy: null } : await fetchHeld(api, id);
  // `randomUUID` is missing on plain HTTP.
  const requestKey = crypto.getRandomValues(new Uint32Array(4)).join("-");
  /** What saves have carried since one was last answered. Any of them may have been stored. */
  let unanswered: Wording[] = [];

  /** Makes the post. `isEarlier` when an earlier try was stored, though its answer never came. */
  async function create(whole: Wording & PostChanges): Promise<{ post: Post; isEarlier?: true }> {
    try {
      return await api.post("/api/me/posts", { ...whole, requestKey });
    } catch (error) {
      if (!hasStatus(error, 409) || error.code !== "ALREADY_MADE") throw error;
      return { post: (error.body as { post: Post }).post, isEarlier: true };
    }
  }

  /** Runs a request that names a version, and finds out what was saved elsewhere if that is stale. */
  async function unlessStale<Reply>(postId: number, request: Promise<Reply>): Promise<Reply> {
    try {
      return await request;
    } catch (error) {
      if (!hasStatus(error, 409) || error.code !== "VERSION_CONFLICT") throw error;
      throw new SavedElsewhere(error, storedFrom(await fetchHeld(api, postId), timeZone));
    }
  }

  async function saveCopy(mine: Stored<PostFields>): Promise<Stored<PostFields>> {
    const wording = wordingOf(mine);
    const known = mine.fields.held.post;
    const post = known ?? (await create(wording)).post;
    // A post that this editor has just made is at its first version, unless it was saved elsewhere since.
    const baseVersion = known ? mine.version : 1;
    const settings = changedSettings(mine.fields, post, timeZone);
    const path = `/api/me/posts/${post.id}/working-copy` as const;
    let copy: Held["copy"] = null;
    if (!isEmpty(settings) || !isEmpty(changedWording(wording, post))) {
      copy = (await unlessStale(post.id, api.put(path, { ...wording, settings, baseVersion }))).workingCopy;
    } else if (known) {
      await unlessStale(post.id, api.delete(path, undefined, { baseVersion }));
    }
    // The form keeps its own spelling, such as the comma after a tag that is still to be typed.
    const held = { post, copy };
    return { body: mine.body, fields: { ...mine.fields, held }, version: versionOf(held) };
  }

  async function autosave(edits: Edits<PostFields>, base: Stored<PostFields>): Promise<Stored<PostFields>> {
    const mine = edited(edits, base);
    const seen = [wordingOf(base), ...unanswered];
    unanswered = [...unanswered.slice(-2), wordingOf(mine)];
    const saved = await saveCopy(mine).catch((error: unknown) => {
      if (!(error instanceof SavedElsewhere)) throw error;
      const { theirs } = error;
      // No words are at stake when the other save changed only settings, or was this editor's own.
      const isHarmless =
        base.version === versionOf(base.fields.held) &&
        seen.some((wording) => isEmpty(changedWording(wording, wordingOf(theirs))));
      if (!isHarmless) throw error;
      return saveCopy(edited({ ...edits, body: mine.body }, theirs));
    });
    unanswered = [];
    return saved;
  }

  async function saveIntoPost(mine: Stored<PostFields>, status?: Post["status"]): Promise<Post> {
    const { held } = mine.fields;
    const wording = wordingOf(mine);
    const settings = { ...changedSettings(mine.fields, held.post, timeZone), status };
    const patch = async ({ id }: Post, changes: PostChanges): Promise<Post> =>
      (await unlessStale(id, api.patch(`/api/me/posts/${id}`, changes))).post;
    if (!held.post) {
      const { post, isEarlier } = await create({ ...wording, ...settings });
      // The earlier try may have been a Publish that seemed to fail.
      const whole = { ...wording, ...settings, status: status ?? "draft" };
      return isEarlier ? patch(post, { ...whole, baseVersion: 1 }) : post;
    }
    // Edits that were restored after a crash name the version they were made on, which makes this stale.
    const isCurrent = mine.version === versionOf(held);
    return patch(held.post, {
      ...changedWording(wording, held.post),
      ...settings,
      baseVersion: isCurrent ? held.post.version : 0,
      workingCopyVersion: held.copy?.version ?? 0,
    });
  }

  const draft = createDraft(storedFrom(first, timeZone), {
    save: autosave,
    conflictIn: (error) => (error instanceof SavedElsewhere ? error.theirs : undefined),
  });
  const held = computed(() => draft.stored.value.fields.held);

  function commit(status?: Post["status"]): Promise<boolean> {
    return draft.saveWith(async (edits, base) => {
      const mine = edited(edits, base);
      unanswered = [...unanswered.slice(-2), wordingOf(mine)];
      const post = await saveIntoPost(mine, status);
      unanswered = [];
      return storedFrom({ post, copy: null }, timeZone);
    });
  }

  async function discardCopy(): Promise<void> {
    const discarded = await draft.saveWith(async (_, { fields, version }) => {
      const { post } = fields.held;
      if (!post) return draft.stored.value;
      const path = `/api/me/posts/${post.id}/working-copy` as const;
      await unlessStale(post.id, api.delete(path, undefined, { baseVersion: version }));
      return storedFrom(await fetchHeld(api, post.id), timeZone);
    });
    if (discarded) draft.discard();
  }

  async function catchUp(): Promise<void> {
    const before = held.value;
    if (!before.post) return;
    const now = await fetchHeld(api, before.post.id);
    const isNewer = versionOf(now) !== versionOf(before) || now.post?.version !== before.post.version;
    if (isNewer && held.value === before) draft.adopt(storedFrom(now, timeZone));
  }

  return {
    ...draft,
    timeZone,
    post: computed(() => held.value.post),
    differsFromPost: computed(() => draft.unsaved.value || held.value.copy !== null),
    wording: () => wordingOf({ body: draft.body.value.toString(), fields: draft.fields.value }),
    commit,
    discardCopy,
    catchUp,
  };
}
