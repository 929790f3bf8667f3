import { SatchelError } from "#core/errors.ts";
import type { Env } from "../env.ts";
import { messages } from "./messages.ts";

/**
 * For a job on an own server, before a step that writes to the bucket. There a write to a full disk never ends,
 * and the job would keep the room that everyone's saves need.
 */
export async function requireRoom({ DISK }: Env, bytes: number): Promise<void> {
  if (!DISK) return;
  const freeBytes = Number(await (await DISK.fetch("http://disk/")).text());
  if (freeBytes < bytes) throw new SatchelError(413, "DISK_FULL", messages.diskFull);
}
