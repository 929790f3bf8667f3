import { limits } from "../../../limits.ts";
import type { SourceNotes } from "../../reader.ts";
import { inheritedStatus, mostHidden, type Status } from "../front-matter/visibility.ts";
import type { Document } from "../project/document.ts";
import { folderOf, foldersAbove, nameOf, nearest, withoutExtension } from "../project/paths.ts";
import { aliasesOf } from "./old-paths.ts";

/** One spelling for `/a/b`, `/a/b/`, `/a/b.html` and `/A/b/index.html`. */
const addressKey = (path: string): string =>
  `address:${path.toLowerCase().replace(/(?:\/index)?\.html?$|\/$/, "")}`;

/** What the first pass over an upload learns, so that the second can link any post to any other. */
export class Catalogue {
  readonly #notes: SourceNotes;

  constructor(notes: SourceNotes) {
    this.#notes = notes;
  }

  #listed(name: string): string[] {
    return this.#notes.get(`name:${name.toLowerCase()}`)?.split("\n") ?? [];
  }

  /** A public post takes an address from a draft, which was never served at it. */
  addPost(document: Document, oldPaths: readonly string[], publicSlug: string | undefined): void {
    const { path, name, fields } = document;
    this.#notes.set(`post:${path}`, publicSlug === undefined ? "" : "public");
    if (publicSlug !== undefined) this.#notes.set(`public slug:${publicSlug}`, "");
    for (const key of oldPaths.map(addressKey)) {
      const holder = this.#notes.get(key);
      const isFree = holder === undefined || (publicSlug !== undefined && !this.#notes.get(`post:${holder}`));
      if (isFree) this.#notes.set(key, path);
    }
    const names = [name.whole, name.words, fields.first(["slug"]) ?? "", ...aliasesOf(document)];
    if (!name.isBundle) names.push(withoutExtension(nameOf(path)));
    for (const each of new Set(names.filter(Boolean).map((written) => written.toLowerCase()))) {
      const paths = this.#listed(each);
      if (paths.includes(path) || paths.length >= limits.sameNameFiles) continue;
      this.#notes.set(`name:${each}`, [...paths, path].join("\n"));
    }
  }

  /** Zola hides a draft section's pages, and Hugo passes `cascade` down to them. */
  addSection({ path, fields, unclear }: Document): void {
    const own = Object.fromEntries(
      fields.entries.filter(([key]) => /^(?:draft|private|password)$/i.test(key)),
    );
    const key = `section:${folderOf(path)}`;
    const passedOn = [inheritedStatus(own), inheritedStatus(fields.table("cascade"))];
    const status = mostHidden([...passedOn, unclear && "draft", this.#notes.get(key)]);
    if (status) this.#notes.set(key, status);
  }

  hiddenBySection(path: string): Status | undefined {
    return mostHidden(foldersAbove(path).map((folder) => this.#notes.get(`section:${folder}`)));
  }

  /** A tag's page, a feed or the like, which redirects here too. */
  addList(address: string): void {
    this.#notes.set(`list ${addressKey(address)}`, "");
  }

  isList(address: string): boolean {
    return this.#notes.get(`list ${addressKey(address)}`) !== undefined;
  }

  isPublicSlug(slug: string): boolean {
    return this.#notes.get(`public slug:${slug}`) !== undefined;
  }

  /** Whether `path` is the first file to ask for something, which holds when it asks again. */
  claim(what: string, path: string): boolean {
    const holder = this.#notes.get(`claim:${what}`);
    if (holder === undefined) this.#notes.set(`claim:${what}`, path);
    return holder === undefined || holder === path;
  }

  isPost(path: string): boolean {
    return this.#notes.get(`post:${path}`) !== undefined;
  }

  postAt(address: string): string | undefined {
    return this.#notes.get(addressKey(address));
  }

  /** The posts that a name such as `Note` or `docs/setup` could mean, and the nearest of them. */
  postsNamed(
    reference: string,
    from: Document,
    language: string | undefined,
  ): { path?: string; count: number } {
    const wanted = reference.toLowerCase().replace(/(?:\/_?index)?\.(?:mdx?|markdown)$|\/$/, "");
    const folder = `/${folderOf(wanted).replace(/^(?:\.{0,2}\/)+/, "")}`;
    const named = this.#listed(nameOf(wanted)).filter((path) => `/${path.toLowerCase()}`.includes(folder));
    const suffix = (path: string): string =>
      /\.([a-z]{2}(?:-\w+)?)\.\w+$/i.exec(path)?.[1]?.toLowerCase() ?? "";
    const choices = [language?.toLowerCase(), ""].map((each) =>
      named.filter((path) => suffix(path) === each),
    );
    const paths = choices.find((choice) => choice.length > 0) ?? named;
    return { path: nearest(paths, from.path), count: paths.length };
  }
}
