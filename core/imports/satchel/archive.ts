import { type RestoreChoice, wholeMerge } from "../../api/restores.ts";
import type { ManifestSummary } from "../../archive/manifest.ts";
import { isAmong, type SetName } from "../../archive/record-sets.ts";
import type { MediaAssetRecord, ProfileRecord, UserRecord } from "../../archive/records.ts";
import { type Notebook, notebook } from "../blog/notes.ts";
import type { SourceNotes } from "../reader.ts";

/** What is known of an archive as a whole. */
interface Facts extends Pick<ManifestSummary, "maskPolicy" | "origin" | "exportCutoffAt"> {
  choice: RestoreChoice;
  user: UserRecord;
  /** The blog's address when the archive was made, then its earlier ones. */
  addresses: string[];
  /** Its texts may link to `/posts/tea`, with no `/@slug`. */
  hasShortAddresses: boolean;
}

/** What has been learnt of an archive so far. Whoever reads or stores its records makes one for each step. */
export class Archive {
  readonly #facts: Notebook<unknown>;
  /** By `SET ID`. */
  readonly records: Notebook<true>;
  /** By id. `path` is as the upload's index spells it, or for a lost file where it would be. */
  readonly uploads: Notebook<Pick<MediaAssetRecord, "url"> & { path: string }>;
  /** By decoded address. */
  readonly uploadIds: Notebook<number>;
  /** By the path of each upload that a chosen record uses. */
  readonly neededUploads: Notebook<true>;
  /** By `MEDIA-ID OWNER`, with the owner as `ownerOf` names it. */
  readonly uses: Notebook<true>;
  /** By the slug of each post outside the trash. */
  readonly postIds: Notebook<number>;
  readonly permanentIds: Notebook<true>;
  /** The last revision that has been read of each post, by the post's id. */
  readonly newest: Notebook<{ key: string; version: number; digest: string }>;

  constructor(notes: SourceNotes) {
    this.#facts = notebook(notes, "archive");
    this.records = notebook(notes, "archived record");
    this.uploads = notebook(notes, "archived upload");
    this.uploadIds = notebook(notes, "archived address");
    this.neededUploads = notebook(notes, "needed upload");
    this.uses = notebook(notes, "archived use");
    this.postIds = notebook(notes, "archived slug");
    this.permanentIds = notebook(notes, "archived permanent id");
    this.newest = notebook(notes, "newest revision");
  }

  #known: Partial<Facts> | undefined;

  get facts(): Partial<Facts> {
    this.#known ??= (this.#facts.get("facts") as Partial<Facts> | undefined) ?? {};
    return this.#known;
  }

  learn(facts: Partial<Facts>): void {
    this.#known = { ...this.facts, ...facts };
    this.#facts.set("facts", this.#known);
  }

  /** An account's first address is its username, which 0.1.0's archives do not list. */
  learnAddresses({ publicSlug, oldSlugs }: ProfileRecord): void {
    const username = this.facts.user?.username ?? publicSlug;
    this.learn({ addresses: [...new Set([publicSlug, ...oldSlugs, username])] });
  }

  get choice(): RestoreChoice {
    return this.facts.choice ?? wholeMerge;
  }

  /** Whether the user has chosen to restore this set. */
  takes(set: SetName): boolean {
    return isAmong(set, this.choice.only);
  }

  /** Whether the user's choice of single posts, if any, has this one. */
  picks(postId: number): boolean {
    return this.choice.posts?.includes(postId) ?? true;
  }
}
