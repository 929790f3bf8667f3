import { type ScryptOptions, scrypt } from "node:crypto";
import { limits } from "#core/limits.ts";
import type { Env } from "../../env.ts";
import { tooOften } from "../errors.ts";
import { retrying } from "../faults.ts";

const KEY_BYTES = 32;
// About as long as a hash takes.
export const REST = 150;

/** scrypt, in an object that does nothing else: it is far past the CPU that the Free plan gives the Worker. */
export async function slowHash(env: Env, secret: string, salt: string, cost: ScryptOptions): Promise<string> {
  const key = await retrying<string | null>(() =>
    env.USER_OBJECT.getByName("passwords").hash(secret, salt, cost),
  );
  if (key === null) throw tooOften(5);
  return key;
}

/**
 * The object's side. A hash holds its thread, which objects may share, and on one's own server all do. So
 * hashes go one at a time, with a rest between them in which saves and pages get through.
 */
export class HashQueue {
  #last: Promise<unknown> = Promise.resolve();
  #length = 0;

  /** Null when too many are waiting. */
  async add(secret: string, salt: string, cost: ScryptOptions): Promise<string | null> {
    if (this.#length >= limits.passwordChecksWaiting) return null;
    const rest = this.#length++ > 0 ? REST : 0;
    const key = this.#last.then(async () => {
      if (rest) await scheduler.wait(rest);
      return new Promise<string>((resolve, reject) => {
        scrypt(secret, salt, KEY_BYTES, cost, (error, bytes) =>
          error ? reject(error) : resolve(bytes.toString("base64url")),
        );
      });
    });
    this.#last = Promise.allSettled([key]);
    return key.finally(() => this.#length--);
  }
}
