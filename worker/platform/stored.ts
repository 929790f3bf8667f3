import { retrying } from "./faults.ts";

/** Whether the object is there, at this size. Its last byte is read: the local runtime answers `head` for a file that is gone. */
export async function isStored(bucket: R2Bucket, key: string, bytes: number): Promise<boolean> {
  if ((await retrying(() => bucket.head(key)))?.size !== bytes) return false;
  if (bytes === 0) return true;
  const end = await retrying(() => bucket.get(key, { range: { offset: bytes - 1, length: 1 } }));
  return (await end?.bytes().catch(() => undefined))?.length === 1;
}
