import { statfsSync } from "node:fs";
import type { IncomingMessage } from "node:http";
import { type Language, languageCookie, preferredLanguage, type Text } from "#core/language.ts";
import { limits } from "#core/limits.ts";
import { formatBytes } from "#core/units.ts";

/** The room on the disk that holds the data folder, in bytes. */
export type FreeBytes = () => number;

export function freeBytesIn(folder: string): FreeBytes {
  return () => {
    // Some network and virtual file systems report no size, or refuse to.
    try {
      const { bavail, bsize, blocks } = statfsSync(folder);
      return blocks === 0 ? Number.POSITIVE_INFINITY : bavail * bsize;
    } catch {
      return Number.POSITIVE_INFINITY;
    }
  };
}

const messages = {
  full: (free: string): Text => ({
    en: `The server's disk is full (${free} left), so nothing can be saved. Ask its admin to free some space.`,
    zh: `服务器磁盘已满（剩余 ${free}），暂时无法保存。请联系管理员清理空间。`,
  }),
  nearlyFull: (free: string): Text => ({
    en: `The server's disk is too full to take files (${free} left). Text can still be saved. Ask its admin to free some space.`,
    zh: `服务器磁盘空间不足（剩余 ${free}），无法接收文件，文字仍可保存。请联系管理员清理空间。`,
  }),
};

export const sendsFile = ({ method, url = "" }: IncomingMessage): boolean =>
  (method === "POST" || method === "PUT") && /^\/api\/me\/(media|import|import\/uploads\/.*)(\?|$)/.test(url);

/** The free bytes that a request needs. Deleting makes room, and signing in is the way to that. */
function roomNeeded(incoming: IncomingMessage, toCome: number): number {
  const { method, url = "" } = incoming;
  if (url === "/api/health") return limits.diskReserveBytes;
  if (method === "GET" || method === "HEAD" || method === "DELETE" || url.startsWith("/api/auth/")) return 0;
  // A size past every limit is the Worker's to refuse.
  if (sendsFile(incoming)) return limits.diskReserveBytes + (toCome > limits.importRequestBytes ? 0 : toCome);
  return limits.diskLeastBytes;
}

function languageFor({ headers }: IncomingMessage): Language {
  const chosen = new RegExp(`\\b${languageCookie}=(\\w+)`).exec(headers.cookie ?? "")?.[1];
  return preferredLanguage([chosen, ...(headers["accept-language"] ?? "").split(/[,;]/)]);
}

/**
 * Why the disk cannot take this request, if it cannot. On a full disk the runtime's stores hang, or fail with an
 * error that looks as if it would pass. `toCome` is the part of the body that has yet to be stored.
 */
export function diskRefusal(
  incoming: IncomingMessage,
  freeBytes: FreeBytes,
  toCome: number = 0,
): string | undefined {
  const needed = roomNeeded(incoming, toCome);
  return needed > 0 ? shortOf(needed, incoming, freeBytes) : undefined;
}

/** Says that the disk is too full, if it has less room than `needed`. */
export function shortOf(needed: number, incoming: IncomingMessage, freeBytes: FreeBytes): string | undefined {
  const free = freeBytes();
  if (free >= needed) return undefined;
  return messages[free < limits.diskLeastBytes ? "full" : "nearlyFull"](formatBytes(free))[
    languageFor(incoming)
  ];
}
