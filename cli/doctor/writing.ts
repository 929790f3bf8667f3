import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Media } from "#core/api/media.ts";
import { servedWidths } from "#core/markdown/media.ts";
import { hasEnded } from "#core/task-status.ts";
import { formatBytes } from "#core/units.ts";
import { download } from "../backup/download.ts";
import { listExports, waitForExport } from "../backup/run-export.ts";
import { verifyFile } from "../backup/verify-file.ts";
import { SiteFailure } from "../site.ts";
import { type Check, insist, ok, Symptom } from "./check.ts";
import { noisePicture } from "./picture.ts";

const inTheLog = "The site's log has the cause: Workers Logs on Cloudflare, or what satchel serve prints.";
const sharedCache = "Remove the rule that caches everything, in the proxy or on Cloudflare.";

export const draft: Check = {
  name: "Draft",
  advice: `Saving needs the D1 database and the Durable Object; satchel deploy sets up both. ${inTheLog}`,
  async run({ site, afterwards }) {
    const fields = {
      title: "satchel doctor",
      slug: `doctor-${crypto.randomUUID()}`,
      bodyMarkdown: "A test.",
    };
    const { post } = await site.json("POST", "/api/me/posts", fields);
    const path = `/api/me/posts/${post.id}` as const;
    afterwards("the draft named satchel doctor", async () => {
      await site.json("DELETE", path);
      await site.json("DELETE", `${path}/permanently`);
    });
    const bodyMarkdown = "**Saved** again, 再次保存。";
    await site.json("PATCH", path, { bodyMarkdown, baseVersion: post.version });
    const read = await site.json("GET", path);
    insist(
      read.post.bodyMarkdown === bodyMarkdown,
      "A saved draft reads back as it was before.",
      sharedCache,
    );
    const { status } = await site.visit(post.url, { method: "HEAD" });
    insist(status === 404, `A stranger who asks for the draft gets ${status}.`, sharedCache);
    return ok("A draft is saved, read back, and hidden from strangers.");
  },
};

export const upload: Check = {
  name: "Upload",
  advice: `Uploads need the R2 bucket, and room in your quota. ${inTheLog}`,
  async run({ site, afterwards }) {
    // Over the 1 MB at which nginx refuses a request unless told otherwise.
    const picture = noisePicture(800, 500);
    const sent = await site
      .fetch("/api/me/media?filename=satchel-doctor.png", { method: "POST", body: picture })
      .catch((error: unknown) => {
        if (!(error instanceof SiteFailure && error.status === 413 && error.code === "NOT_SATCHEL"))
          throw error;
        const advice = "Let the proxy take 100 MB. For nginx: client_max_body_size 100m.";
        throw new Symptom(`A proxy refused an upload of ${formatBytes(picture.length)}.`, advice);
      });
    const { media } = (await sent.json()) as { media: Media };
    afterwards("the upload satchel-doctor.png", () => site.json("DELETE", `/api/me/media/${media.id}`));
    const stored = await (await site.fetch(media.url)).bytes();
    insist(
      picture.equals(stored),
      "The upload comes back changed.",
      "Switch off the proxy's image optimiser.",
    );
    const { status } = await site.visit(media.url, { method: "HEAD" });
    insist(status === 404, `A stranger who asks for a private upload gets ${status}.`, sharedCache);
    const copy = await site.fetch(`${media.url}?w=${servedWidths[0]}`);
    insist(
      (await copy.bytes()).length < picture.length && copy.headers.get("Content-Type") === "image/webp",
      "The upload is stored, but readers would get the original in place of a smaller copy.",
      "On Cloudflare, see that the Worker has its IMAGES binding and that the month's free transformations are not used up. The log names the cause under media.resize.",
    );
    return ok("A picture is stored, kept private, and resized.");
  },
};

export const quickNote: Check = {
  name: "Quick note",
  advice: `Saving needs the Durable Object; satchel deploy sets it up. ${inTheLog}`,
  async run({ site }) {
    const path = "/api/me/quick-note";
    const { content, version } = (await site.json("GET", path)).quickNote;
    // A version that no save in the meantime reaches, and the note's own text in case it is accepted after all.
    const refusal = await site.json("PUT", path, { content, baseVersion: version + 1_000_000 }).then(
      () => undefined,
      (error: unknown) => error,
    );
    insist(refusal, "A save from an outdated copy was accepted. The note's text is unchanged.");
    if (!(refusal instanceof SiteFailure && refusal.status === 409)) throw refusal;
    return ok("A save from an outdated copy is refused.");
  },
};

export const archive: Check = {
  name: "Export",
  advice: `Exports need the queue, the Durable Object and the R2 bucket; satchel deploy sets them up. ${inTheLog}`,
  async run({ site, quick, afterwards }) {
    if (quick) return { status: "skipped", message: "Left out by --quick." };
    // Asking now would give that one, which is not ours to delete.
    const running = (await listExports(site)).find((task) => !hasEnded(task));
    if (running) await waitForExport(site, running.id);
    const { taskId } = await site.json("POST", "/api/me/export/request", {
      maskPolicy: "masked",
    });
    afterwards("the newest export", () => site.json("DELETE", `/api/me/export/tasks/${taskId}?trial=true`));
    const task = await waitForExport(site, taskId);
    insist(task?.status === "succeeded", task?.errorMessage ?? "The export was deleted before it ended.");
    const folder = await mkdtemp(join(tmpdir(), "satchel-doctor-"));
    afterwards(folder, () => rm(folder, { recursive: true }));
    const file = join(folder, "archive.zip");
    await download(site, task, file);
    const { faults, missing } = await verifyFile(file);
    insist(
      faults.length === 0,
      `The download is damaged: ${faults[0]?.en}`,
      "Have the proxy pass it on unchanged.",
    );
    insist(
      missing.length === 0,
      `Uploads whose bytes are gone or damaged: ${missing.length}, such as ${missing[0]?.filename}.`,
      "Restore them from an older archive, or delete them in the media library.",
    );
    return ok(`An archive of ${formatBytes(task.totalBytes ?? 0)} was made, downloaded and verified.`);
  },
};
