import { Agent, request } from "node:http";

export interface Target {
  /** Where the runtime listens. */
  address: URL;
  path: string;
  headers?: Record<string, string>;
}

const agent = new Agent({ keepAlive: true, timeout: 2_000 });

/** One GET, read to its end. A figure made of error pages would be worthless, so any but a 200 throws. */
export function get({ address, path, headers }: Target): Promise<void> {
  return new Promise((resolve, reject) => {
    request({ agent, host: address.hostname, port: address.port, path, headers }, (response) => {
      if (response.statusCode !== 200) reject(new Error(`GET ${path} answered ${response.statusCode}`));
      response.on("end", resolve).on("error", reject).resume();
    })
      .on("error", reject)
      .end();
  });
}

/** Requests a second, over 16 connections that each ask again as soon as they have their answer. */
export async function throughput(target: Target, seconds: number, onAnswer?: () => void): Promise<number> {
  const start = performance.now();
  let answered = 0;
  const connection = async (): Promise<void> => {
    for (; performance.now() - start < seconds * 1000; answered++) await get(target).then(onAnswer);
  };
  await Promise.all(Array.from({ length: 16 }, connection));
  return (answered * 1000) / (performance.now() - start);
}
