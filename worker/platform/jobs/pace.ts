/** The work between two turns, in characters of text: some tens of milliseconds. */
const TURN = 16_000;
// What even the smallest item costs.
const ITEM = 500;
const BYTES_PER_CHARACTER = 64;

/**
 * Work in memory lets no other call into the object, and in the local runtime neither does waiting for D1
 * or R2. So a step reports its work here, and now and then makes way for a save.
 */
export class Pace {
  #worked = 0;

  /** One record or file, with this much text. */
  item(characters = 0): Promise<void> {
    return this.#add(ITEM + characters);
  }

  /** Bytes that were only hashed or copied. */
  bytes(count: number): Promise<void> {
    return this.#add(count / BYTES_PER_CHARACTER);
  }

  async #add(work: number): Promise<void> {
    this.#worked += work;
    if (this.#worked < TURN) return;
    this.#worked = 0;
    await scheduler.wait(0);
  }
}
