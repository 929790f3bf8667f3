/** What an entry holds besides its key and the bytes that it declares. */
const OVERHEAD_BYTES = 1024;

/** The values that this isolate used last, up to a size. */
export class Recent<Value> {
  readonly #entries = new Map<string, { value: Value; bytes: number }>();
  readonly #capacity: number;
  #bytes = 0;

  constructor(capacityBytes: number) {
    this.#capacity = capacityBytes;
  }

  get(key: string): Value | undefined {
    const entry = this.#entries.get(key);
    // A Map keeps the order of insertion, so this makes it the last to go.
    if (entry && this.#entries.delete(key)) this.#entries.set(key, entry);
    return entry?.value;
  }

  set(key: string, value: Value, valueBytes: number = 0): void {
    this.#delete(key);
    const bytes = key.length + valueBytes + OVERHEAD_BYTES;
    // One large value should not push out all the others.
    if (bytes > this.#capacity / 4) return;
    this.#entries.set(key, { value, bytes });
    this.#bytes += bytes;
    for (const oldest of this.#entries.keys()) {
      if (this.#bytes <= this.#capacity) break;
      this.#delete(oldest);
    }
  }

  #delete(key: string): void {
    this.#bytes -= this.#entries.get(key)?.bytes ?? 0;
    this.#entries.delete(key);
  }
}
