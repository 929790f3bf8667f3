import { once } from "node:events";
import type { Profiler } from "node:inspector";
import type { Miniflare } from "miniflare";
import { percentile } from "./measure.ts";

const SAMPLE_MICROSECONDS = 100;

/** V8's view of the Worker's isolate alone. D1, R2 and the cache are simulated in other isolates. */
export class Inspector implements Disposable {
  readonly #socket: WebSocket;
  readonly #waiting = new Map<number, (message: { result?: unknown; error?: { message: string } }) => void>();
  #calls = 0;
  #contextId?: number;

  constructor(socket: WebSocket) {
    this.#socket = socket;
    socket.addEventListener("message", ({ data }) => {
      const message = JSON.parse(data);
      if (message.method === "Runtime.executionContextCreated") this.#contextId = message.params.context.id;
      this.#waiting.get(message.id)?.(message);
      this.#waiting.delete(message.id);
    });
  }

  static async open(runtime: Miniflare): Promise<Inspector> {
    const socket = new WebSocket(new URL("/core:user:satchel", await runtime.getInspectorURL()));
    await once(socket, "open");
    return new Inspector(socket);
  }

  [Symbol.dispose](): void {
    this.#socket.close();
  }

  async profile(work: () => Promise<unknown>): Promise<Profiler.Profile> {
    await this.#call("Profiler.enable");
    await this.#call("Profiler.setSamplingInterval", { interval: SAMPLE_MICROSECONDS });
    await this.#call("Profiler.start");
    await work();
    return (await this.#call<{ profile: Profiler.Profile }>("Profiler.stop")).profile;
  }

  /** The heap and the buffers that are still reachable. workerd's own native buffers are not among them. */
  async liveBytes(): Promise<number> {
    if (this.#contextId === undefined) await this.#call("Runtime.enable");
    // workerd never answers HeapProfiler.collectGarbage. The second pass frees what native objects held.
    const collected = await this.#call<object>("Runtime.evaluate", {
      expression: "gc(); gc()",
      contextId: this.#contextId,
    });
    if ("exceptionDetails" in collected) throw new Error("workerd was started without --expose-gc.");
    const usage = await this.#call<{ usedSize: number; backingStorageSize: number }>("Runtime.getHeapUsage");
    return usage.usedSize + usage.backingStorageSize;
  }

  #call<Result>(method: string, params: object = {}): Promise<Result> {
    const id = ++this.#calls;
    this.#socket.send(JSON.stringify({ id, method, params }));
    return new Promise((resolve, reject) => {
      this.#waiting.set(id, ({ result, error }) =>
        error ? reject(new Error(`${method}: ${error.message}`)) : resolve(result as Result),
      );
    });
  }
}

/**
 * V8 takes a sample only while the isolate runs, so the time since the last one may be spent waiting for D1.
 * Each sample therefore counts for the gap between two that follow one another without a wait.
 */
export function cpuMilliseconds({ nodes, samples = [], timeDeltas = [] }: Profiler.Profile): number {
  const idle = new Set(
    nodes.filter((node) => node.callFrame.functionName === "(idle)").map((node) => node.id),
  );
  // Where the isolate only passes a request on, no two samples do. Taking one adds less than the interval.
  const gap = Math.min(percentile(timeDeltas, 0.2), 2 * SAMPLE_MICROSECONDS);
  return (samples.filter((id) => !idle.has(id)).length * gap) / 1000;
}
