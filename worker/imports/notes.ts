import { type Notebook, notebook } from "#core/imports/blog/notes.ts";
import type { SourceNotes } from "#core/imports/reader.ts";
import type { Text } from "#core/language.ts";

/** Where a source's post is in the account. */
export interface PostPlace {
  id: number;
  slug: string;
  /** How the report names it. */
  item: string;
  /** `new` is made by this import, `imported` was by an earlier one, and `own` was there without one. */
  made: "new" | "imported" | "own";
  /** Another post has the slug that it wanted. */
  slugHeld?: boolean;
  /** Another post has its permanent id, as two sites of 0.1.0 on one host name could bring about. */
  idHeld?: boolean;
  /** The account had it and removed it. */
  wasRemoved?: boolean;
  /** It is unlisted here, so no link may be made to give its slug away. */
  isUnlisted?: boolean;
  /** An earlier restore has brought in this very state of it. */
  wasSeen?: boolean;
  /** This very restore made it, before an upgrade had it start again. */
  isFromFirstTry?: boolean;
  /** This restore gave it the archive's state. */
  isReplaced?: boolean;
  /** The draft beside it that holds the archive's text. */
  copyId?: number;
}

export interface MediaPlace {
  id: number;
  filename: string;
  contentType: string;
}

export interface CommentPlace {
  id: number;
  parentId: number | null;
  depth: number;
}

/** What one phase of an import learns for a later one. */
export interface Notes {
  /** By the post's key in its source. */
  posts: Notebook<PostPlace | null>;
  /** By the keys of posts that an earlier import made from another text. */
  changedAtSource: Notebook<true>;
  /** By the keys of posts that an earlier restore made, and that are gone. */
  purged: Notebook<true>;
  /** By the keys of archived posts that were not chosen and are not here: how the report names each. */
  leftOut: Notebook<string>;
  /** By each slug that a post of the source has. */
  wantedSlugs: Notebook<true>;
  /** The post that each slug has been promised to. */
  givenSlugs: Notebook<number>;
  /** By the ids of posts that `replace` renames or trashes, whose slugs are thus to be had. */
  leavingSlug: Notebook<true>;
  /** By an archived revision's key: its place among the staged ones. */
  revisions: Notebook<number>;
  /** By the kind and name of a link. */
  files: Notebook<MediaPlace>;
  /** By a file's name: why it was not stored. */
  notStored: Notebook<Text>;
  /** By content and name: the files that a preview would have stored. */
  previewedFiles: Notebook<MediaPlace>;
  /** By the ids of deleted uploads that are back at their addresses. */
  revivedFiles: Notebook<true>;
  /** By the post's key and the comment's. */
  comments: Notebook<CommentPlace>;
  /** By the key of each old address that is not a post's. */
  stagedAddresses: Notebook<true>;
  /** By the keys of the old addresses that a menu or a comment names. */
  soughtPaths: Notebook<true>;
  /** By those keys: the post of the source that was there, or else where the list that was there is now. */
  postAt: Notebook<{ key: string; kind: "post" | "page"; isPublic: boolean }>;
  listAt: Notebook<string>;
  /** By the ids of the account's rows of one kind that stand for a record of the source. */
  claimed(kind: string): Notebook<true>;
}

export function notesIn(notes: SourceNotes): Notes {
  return {
    posts: notebook(notes, "placed post"),
    changedAtSource: notebook(notes, "changed at source"),
    purged: notebook(notes, "purged post"),
    leftOut: notebook(notes, "post left out"),
    wantedSlugs: notebook(notes, "wanted slug"),
    givenSlugs: notebook(notes, "given slug"),
    leavingSlug: notebook(notes, "leaving slug"),
    revisions: notebook(notes, "staged revision"),
    files: notebook(notes, "placed file"),
    notStored: notebook(notes, "not stored"),
    previewedFiles: notebook(notes, "previewed file"),
    revivedFiles: notebook(notes, "revived file"),
    comments: notebook(notes, "placed comment"),
    stagedAddresses: notebook(notes, "staged address"),
    soughtPaths: notebook(notes, "sought path"),
    postAt: notebook(notes, "sought post"),
    listAt: notebook(notes, "sought list"),
    claimed: (kind) => notebook(notes, `claimed ${kind}`),
  };
}
