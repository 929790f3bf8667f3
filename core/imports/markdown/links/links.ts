import type { Text } from "../../../language.ts";
import { playerFor } from "../../../markdown/embeds.ts";
import { decodeAddress } from "../../blog/addresses.ts";
import type { SourceFiles, SourceNotes } from "../../reader.ts";
import { linkToken, type SourceLink } from "../../records.ts";
import type { Document } from "../project/document.ts";
import {
  folderOf,
  isImage,
  isMarkdown,
  joinPath,
  nameOf,
  parentOf,
  withoutExtension,
} from "../project/paths.ts";
import { inContent } from "../project/place.ts";
import { hostOf, isGenerator, isScripted, type Project } from "../project/project.ts";
import { markUsed } from "../project/used-files.ts";
import type { Catalogue } from "./catalogue.ts";
import { fileAt, fileNamed } from "./find-file.ts";
import { messages } from "./messages.ts";

export interface Upload {
  files: SourceFiles;
  notes: SourceNotes;
  site: Project;
  catalogue: Catalogue;
  /** For dates that name no zone. */
  timeZone: string;
  addressPattern?: string;
}

/** The same whether the site was sent as a folder or as a ZIP that wraps it in one. */
export const postKey = (site: Project, path: string): string =>
  path.startsWith(site.root) ? path.slice(site.root.length) : path;

/** A path on the writer's own computer, as Typora leaves them. */
const ON_A_DISK = /^(?:file:|[a-z]:[\\/]|\/(?:Users|home|var|tmp)\/|~\/)/i;
const GHOST_URL = "__GHOST_URL__";
const REMOTE = /^(?:https?:)?\/\/(?:www\.)?([^/?#:]+)(?::\d+)?/i;
const PAGE_OR_SECRET =
  /\.(?:html?|php)$|(?:^|\/)\.[^/]*$|(?:^|\/)_?config\.(?!(?:png|jpe?g|gif|webp|avif|svg)$)\w+$/i;

/** `![](address)` can also show a video from another site, which is no file to copy. */
const isWatchPage = (url: string): boolean =>
  playerFor(url) !== undefined && !/\.\w{3,4}(?:[?#]|$)/.test(url);

/** Works out what one post's addresses lead to, and keeps what the report should say of them. */
export class Links {
  readonly all: SourceLink[] = [];
  /** The addresses at which the old site served the files that the post uses. */
  readonly served = new Map<string, SourceLink>();
  readonly #upload: Upload;
  readonly #document: Document;
  readonly #oldPath: string | undefined;
  readonly #tokens = new Map<string, string>();
  readonly #warnings = new Map<string, Text>();
  readonly #deadLinks = new Set<string>();

  constructor(upload: Upload, document: Document, oldPath: string | undefined) {
    this.#upload = upload;
    this.#document = document;
    this.#oldPath = oldPath;
  }

  get warnings(): Text[] {
    const dead = this.#deadLinks.size > 0 ? [messages.linksNotFound([...this.#deadLinks])] : [];
    return [...this.#warnings.values(), ...dead];
  }

  warn(text: Text): void {
    this.#warnings.set(text.en, text);
  }

  /** What to write in the body in place of the link's address. */
  token(link: SourceLink): string {
    const key = JSON.stringify(link);
    const token = this.#tokens.get(key) ?? linkToken(this.all.push(link) - 1);
    this.#tokens.set(key, token);
    return token;
  }

  reportMissing(address: string, kind: "image" | "link"): undefined {
    const shown = address.slice(0, 300).toWellFormed();
    if (kind === "image") this.warn(messages.imageNotFound(shown));
    else this.#deadLinks.add(shown);
  }

  toFile(path: string, fallback: string): SourceLink {
    markUsed(this.#upload.notes, path);
    return { to: "file", path, fallback };
  }

  #toPost(path: string, fragment: string, fallback: string): SourceLink {
    return { to: "post", key: postKey(this.#upload.site, path), fragment, fallback };
  }

  /** A post by its name, as a wikilink, `ref` or `post_url` gives it. */
  postNamed(name: string, fragment: string, fallback: string, language?: string): SourceLink | undefined {
    const from = this.#document;
    const exact = this.#postInFile(isMarkdown(name) ? name : `${name}.md`);
    const translated = language ?? from.name.language;
    if (exact && !translated) return this.#toPost(exact, fragment, fallback);
    const { path = exact, count } = this.#upload.catalogue.postsNamed(name, from, translated);
    if (path && count > 1) this.warn(messages.nearestChosen(name, path));
    return path ? this.#toPost(path, fragment, fallback) : undefined;
  }

  /** A file by its name alone, as an embed gives it. */
  fileNamed(name: string, fallback: string): SourceLink | undefined {
    const { files, site } = this.#upload;
    const exact = name.includes("/") ? fileAt(files, site, this.#document.path, name) : undefined;
    if (exact) return this.toFile(exact, fallback);
    const found = fileNamed(files, this.#document.path, name);
    if (!found || isMarkdown(found.path)) return undefined;
    if (found.count > 1) this.warn(messages.nearestChosen(nameOf(name), found.path));
    else if (!found.isWhole) this.warn(messages.foundElsewhere(name, found.path));
    return this.toFile(found.path, fallback);
  }

  /** A theme may look for a cover in a folder of its own, so the only file of that name may do. */
  cover(stated: string): SourceLink | undefined {
    const { files, site } = this.#upload;
    const embedded = /^!?\[\[([^\]|]+)/.exec(stated)?.[1]?.trim();
    if (embedded) return this.fileNamed(embedded, "") ?? this.reportMissing(embedded, "image");
    const isAstray = !/^\.|\/\//.test(stated) && !fileAt(files, site, this.#document.path, stated);
    // A build step may have made the WebP that it names.
    const names = [
      stated,
      ...(/\.(?:webp|avif)$/i.test(stated) ? ["jpg", "png", "jpeg"] : []).map(
        (ending) => `${withoutExtension(stated)}.${ending}`,
      ),
    ];
    const named = isAstray
      ? names.map((name) => fileNamed(files, this.#document.path, name)).find(Boolean)
      : undefined;
    // Elsewhere than in a site's own folder of pictures, a namesake is likely another post's.
    const isShared = /^(?:(?:static|assets|source)\/)?(?:images?|img)\//.test(
      (site.kind === "jekyll" && inContent(site, named?.path ?? "")) || postKey(site, named?.path ?? ""),
    );
    return named?.count === 1 && (isScripted(site) || (isGenerator(site) && isShared && named.isWhole))
      ? this.toFile(named.path, stated)
      : this.resolve(stated, stated, "image");
  }

  #postInFile(path: string): string | undefined {
    const { files, site, catalogue } = this.#upload;
    const found = fileAt(files, site, this.#document.path, path.replace(/^@\//, "/"));
    return found && catalogue.isPost(found) ? found : undefined;
  }

  #postAt(path: string): string | undefined {
    const { catalogue, site } = this.#upload;
    if (isMarkdown(path)) {
      const byName = (): string | undefined => catalogue.postsNamed(path, this.#document, undefined).path;
      return this.#postInFile(path) ?? (site.kind === "vault" ? byName() : undefined);
    }
    // Satchel's own files link to each other by the addresses of the site that they left.
    const slug = this.#document.isOwn ? /^\/@[^/]+\/posts\/([^/]+)$/.exec(path)?.[1] : undefined;
    if (slug) return catalogue.postsNamed(slug, this.#document, undefined).path;
    const own = this.#oldPath ?? "/";
    const bases = path.startsWith("/") ? ["", site.base] : [own, folderOf(own.replace(/\/$/, ""))];
    const served = bases.map((base) => catalogue.postAt(`/${joinPath(base, path)}`)).find(Boolean);
    const stem = path.replace(/\/$|\.html$/, "");
    const inFile = [".md", "/index.md", ".mdx", "/index.mdx"].map((ending) =>
      this.#postInFile(stem + ending),
    );
    return served ?? inFile.find(Boolean) ?? this.#postEnding(stem);
  }

  /** Where addresses are made by code or not known, a link that ends in one post's name is taken to mean it. */
  #postEnding(path: string): string | undefined {
    const { catalogue, site } = this.#upload;
    if ((isGenerator(site) && !isScripted(site)) || /(?:^|\/)(?:tags?|categor(?:y|ies))\//.test(path))
      return undefined;
    const found = catalogue.postsNamed(nameOf(path), this.#document, undefined);
    return found.count === 1 ? found.path : undefined;
  }

  #fileAt(paths: string[], fallback: string, kind: "image" | "link"): SourceLink | undefined {
    const { files, site, catalogue } = this.#upload;
    const from = this.#document.path;
    const mirrored = `${withoutExtension(from.slice(site.root.length)).replace(/^(?:src\/)?content\//, "")}/`;
    for (const path of paths.filter((each) => !isMarkdown(each) && !PAGE_OR_SECRET.test(each))) {
      // A file of a page bundle was served beside its post, wherever that was.
      const served = `/${joinPath(path.startsWith("/") ? "" : (this.#oldPath ?? ""), path)}`;
      const home =
        [folderOf(served), parentOf(folderOf(served))].find((each) => catalogue.postAt(each)) ?? "";
      const owner = home && catalogue.postAt(home);
      const found =
        fileAt(files, site, from, path) ??
        (owner ? fileAt(files, site, owner, served.slice(home.length)) : undefined) ??
        fileAt(files, site, from, served) ??
        // Where the address is only a guess, the served folder may still mirror the post's own path.
        (path.startsWith("/") ? undefined : fileAt(files, site, from, `/${joinPath(mirrored, path)}`));
      if (!found) continue;
      const link = this.toFile(found, fallback);
      if (path.startsWith("/") || (this.#oldPath?.endsWith("/") && !isScripted(site)))
        this.served.set(served, link);
      return link;
    }
    // On a generated site a name repeats from post to post, and another post's picture is worse than none.
    const path = paths.at(-1) ?? "";
    const isCopied = isScripted(site) && /^\/.+\//.test(path) && fileNamed(files, from, path)?.isWhole;
    // Eleventy's shortcodes for pictures are the author's own, and put a folder before the name.
    const isOnlyName = site.kind === "eleventy" && !path.includes("/") && files.named(path).length === 1;
    const mayHaveMoved = ON_A_DISK.test(path) || !isGenerator(site) || isCopied || isOnlyName;
    const isFile = kind === "image" || (/\.\w{2,4}$/.test(path) && !PAGE_OR_SECRET.test(path));
    return mayHaveMoved && isFile && !REMOTE.test(fallback) ? this.fileNamed(path, fallback) : undefined;
  }

  /** Where an address leads. Undefined leaves it as `written`; one that leads nowhere is reported. */
  resolve(url: string, written: string, kind: "image" | "link"): SourceLink | undefined {
    // Posts that once left Ghost still have its name for the site's address.
    if (url.startsWith(`${GHOST_URL}/`)) return this.resolve(url.slice(GHOST_URL.length), written, kind);
    const remote = REMOTE.exec(url);
    const isOther =
      !remote && /^(?:(?!pathname:)[a-z][a-z\d+.-]*:|#|\?|$)/i.test(url) && !ON_A_DISK.test(url);
    if (isOther) return undefined;
    const asRemote: SourceLink | undefined =
      kind === "image" && !isWatchPage(url)
        ? { to: "remote", url: url.replace(/^\/\//, "https://"), fallback: written }
        : undefined;
    if (remote && remote[1]?.toLowerCase() !== hostOf(this.#upload.site)) return asRemote;

    const local = url.slice(remote?.[0].length ?? 0);
    const [, address = "", fragment = ""] = /^([^?#]*)[^#]*(.*)$/s.exec(local) ?? [];
    const path = decodeAddress(address).replaceAll("\\", "/");
    const post = kind === "link" && path && !isImage(path) ? this.#postAt(path) : undefined;
    if (post) return this.#toPost(post, fragment, written);
    // A name can hold a real % or #, and Markdown takes the \ of `img\_a.png` for an escape.
    const literal = [local, ...(remote ? [] : [written])].map((each) =>
      each.normalize("NFC").replaceAll("\\", "/"),
    );
    const paths = [...new Set([...literal, path].reverse())].reverse();
    const file = path ? this.#fileAt(paths, written, kind) : undefined;
    if (file || remote) return file ?? asRemote;
    return path === "/" || this.#upload.catalogue.isList(path)
      ? undefined
      : this.reportMissing(url, isImage(path) ? "image" : kind);
  }
}
