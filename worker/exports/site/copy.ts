import { linkTo } from "#core/archive/names.ts";
import type { ProfileRecord } from "#core/archive/records.ts";
import { type BlogSettings, defaultBlog } from "#core/blog/settings.ts";
import { type Language, languageOf } from "#core/language.ts";
import type { Upload } from "#core/templates/view.ts";
import { uploadAt } from "../../media/refs.ts";
import { type Build, eachPage, fileOf, type Section } from "../writer/section.ts";
import type { Workspace } from "../writer/workspace.ts";

/** An offline page shows an upload whole, and needs only its id. */
export const uploadWithId = (id: number | null | undefined): Upload | null =>
  typeof id === "number" ? { id, filename: "", resizable: false, width: null, height: null } : null;

/** What the pages of an offline copy know of the blog. Its links are from the archive's root. */
export class OfflineCopy {
  readonly profile: ProfileRecord;
  readonly blog: BlogSettings;
  readonly origin: string;
  readonly language: Language;
  readonly cutoff: string;
  readonly workspace: Workspace;

  constructor({ workspace, task }: Build) {
    this.workspace = workspace;
    this.profile = JSON.parse(workspace.fact<string>("profile") ?? "");
    this.blog = { ...defaultBlog, ...JSON.parse(workspace.fact<string>("blog") ?? "{}") };
    this.origin = task.origin;
    this.language = this.blog.language ?? languageOf(this.profile.locale) ?? task.language;
    this.cutoff = task.exportCutoffAt;
  }

  get authorName(): string {
    return this.profile.displayName.trim() || this.profile.publicSlug;
  }

  /** A link to the upload, if its bytes are in the archive. */
  uploadLink(mediaId: number | null | undefined): string | undefined {
    const file = typeof mediaId === "number" ? fileOf(this.workspace, mediaId) : null;
    return file ? linkTo(file) : undefined;
  }

  /** The id of the upload that an address on the live site names. */
  uploadIdAt(address: string): number | undefined {
    const named = uploadAt(address, this.origin);
    return named && this.workspace.upload(named.id)?.filename === named.filename ? named.id : undefined;
  }

  uploadLinkFor(address: string): string | undefined {
    const link = this.uploadLink(this.uploadIdAt(address));
    return link && link + (/#.*/s.exec(address)?.[0] ?? "");
  }
}

const copies = new WeakMap<Build, OfflineCopy>();

/** One for each step of the build, once the profile and the blog's settings have been kept. */
export function copyIn(build: Build): OfflineCopy {
  const copy = copies.get(build) ?? new OfflineCopy(build);
  copies.set(build, copy);
  return copy;
}

/** Keeps the profile and the blog's settings where `OfflineCopy` reads them. */
export const keepForCopy: Section[] = (["profile", "blog"] as const).map((set) =>
  eachPage(set, async ({ workspace }, { items: [record] }) => {
    if (record) workspace.setFact(set, JSON.stringify(record));
  }),
);
