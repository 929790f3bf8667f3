import { MiB } from "#core/units.ts";
import { Pace } from "../../platform/jobs/pace.ts";

/** What one step may do of each kind of work. The clock stands still while code runs, so time is no guide. */
export const stepAllowance = {
  /** Of the Free plan's 50 an invocation. */
  queries: 30,
  /** Of the Free plan's 1,000 calls to Cloudflare's services. */
  reads: 850,
  copiedBytes: 64 * MiB,
  textBytes: 8 * MiB,
};

/** A step ends after the piece of work that uses up any one of its allowances. */
export class Budget {
  readonly #left = { ...stepAllowance };
  readonly pace = new Pace();

  /** `share` is the part of each allowance that this step gets. */
  constructor(share: number) {
    for (const kind of Object.keys(stepAllowance) as (keyof typeof stepAllowance)[])
      this.#left[kind] *= share;
  }

  get isSpent(): boolean {
    return Object.values(this.#left).some((left) => left <= 0);
  }

  spend(kind: keyof typeof stepAllowance, amount: number): void {
    this.#left[kind] -= amount;
  }

  spendOnText(length: number): Promise<void> {
    this.spend("textBytes", length);
    return this.pace.item(length);
  }
}
