import { createHash } from "node:crypto";
import { createReadStream, openAsBlob } from "node:fs";
import { basename } from "node:path";
import type { Media } from "#core/api/media.ts";
import { copyWithoutPosition } from "#core/images/clean.ts";
import type { SourceLink } from "#core/imports/records.ts";
import { limits } from "#core/limits.ts";
import type { Site } from "../site.ts";
import type { Disk } from "./disk.ts";

/** The files that posts use, and which of them the site has. They are told apart by their bytes. */
export class Uploads {
  /** Those sent in this run or, in a dry run, that would have been. */
  readonly sent = new Set<string>();
  readonly #site: Site;
  readonly #disk: Disk;
  readonly #digests = new Map<string, string>();
  /** By digest, and by the address that an import copied it from. */
  readonly #known = new Map<string, Media[]>();

  constructor(site: Site, disk: Disk) {
    this.#site = site;
    this.#disk = disk;
  }

  async lookUp(links: SourceLink[]): Promise<void> {
    for (const link of links) {
      if (link.to !== "file" || this.#digests.has(link.path)) continue;
      // The site stores a photo without its position.
      const hash = createHash("sha256");
      await copyWithoutPosition(
        createReadStream(this.#disk.placeOf(link.path)),
        async (chunk) => void hash.update(chunk),
      );
      this.#digests.set(link.path, hash.digest("hex"));
    }
    const digests = [...new Set(this.#digests.values())];
    const remote = links.flatMap((link) =>
      link.to === "remote" && link.url.length <= limits.addressCharacters ? link.url : [],
    );
    const addresses = [...new Set(remote)];
    while (digests.length + addresses.length > 0) {
      const asked = {
        sha256: digests.splice(0, limits.pageSize),
        addresses: addresses.splice(0, limits.pageSize),
      };
      const { items } = await this.#site.json("POST", "/api/me/post-files/uploads", asked);
      for (const item of items) this.#learn(item.address ?? item.sha256, item);
    }
  }

  #learn(name: string, media: Media): void {
    this.#known.set(name, [...(this.#known.get(name) ?? []), media]);
  }

  digestOf(path: string): string {
    return this.#digests.get(path) ?? "";
  }

  /** Every upload that is this file, the one with its name first. */
  copiesOf(link: SourceLink | null): Media[] {
    if (!link || link.to === "post") return [];
    if (link.to === "remote") return this.#known.get(link.url) ?? [];
    const isNamesake = ({ filename }: Media): number => Number(filename === basename(link.path));
    return (this.#known.get(this.digestOf(link.path)) ?? []).toSorted(
      (a, b) => isNamesake(b) - isNamesake(a),
    );
  }

  /** Sends those of these files that the site lacks. */
  async send(links: (SourceLink | null)[], isDryRun: boolean): Promise<void> {
    for (const link of links) {
      if (link?.to !== "file" || this.copiesOf(link).length > 0) continue;
      if (!isDryRun) {
        const query = new URLSearchParams({ filename: basename(link.path) });
        const body = await openAsBlob(this.#disk.placeOf(link.path));
        const response = await this.#site.fetch(`/api/me/media?${query}`, { method: "POST", body });
        this.#learn(this.digestOf(link.path), ((await response.json()) as { media: Media }).media);
      }
      this.sent.add(this.digestOf(link.path));
    }
  }
}
