import { createHash, randomBytes, timingSafeEqual } from "node:crypto";
import type { Env } from "../env.ts";
import { slowHash } from "../platform/objects/hashing.ts";

export const newToken = (): string => randomBytes(32).toString("base64url");

/** Tokens are long and random, so a fast hash is enough to make a stolen table useless. */
export const hashToken = (token: string): string => createHash("sha256").update(token).digest("hex");

export const sameToken = (a: string, b: string): boolean =>
  timingSafeEqual(Buffer.from(hashToken(a)), Buffer.from(hashToken(b)));

// 16 MiB a hash, and N·r·p is under the 2²⁰ that Cloudflare allows.
const COST = "16384,8,5";

function derive(env: Env, password: string, cost: string, salt: string): Promise<string> {
  const [N, r, p] = cost.split(",").map(Number);
  // The same password can arrive composed differently from another keyboard.
  return slowHash(env, password.normalize("NFKC"), salt, { N, r, p });
}

export async function hashPassword(env: Env, password: string): Promise<string> {
  const salt = randomBytes(16).toString("base64url");
  return ["scrypt", COST, salt, await derive(env, password, COST, salt)].join("$");
}

/** Takes as long without a hash as with one, so that the time does not tell who has an account. */
export async function passwordMatches(
  env: Env,
  password: string,
  hash: string | undefined,
): Promise<boolean> {
  const [, cost = COST, salt = "", key = ""] = (hash ?? "").split("$");
  return sameToken(await derive(env, password, cost, salt), key);
}
