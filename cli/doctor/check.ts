import { Failure } from "../failure.ts";
import type { Site } from "../site.ts";

export interface Finding {
  status: "ok" | "warning" | "skipped" | "failed";
  message: string;
  /** What to change. */
  advice?: string;
}

export interface Examination {
  site: Site;
  quick: boolean;
  /** Notes how to remove something that a check made. It is done however the check ends, the latest first. */
  afterwards(what: string, remove: () => Promise<unknown>): void;
}

export interface Check {
  name: string;
  /** What to change when the check fails in a way that it does not explain itself. */
  advice: string;
  run(examination: Examination): Promise<Finding>;
}

/** A check's own account of what is wrong. */
export class Symptom extends Failure {
  readonly advice: string | undefined;

  constructor(message: string, advice?: string) {
    super(message);
    this.advice = advice;
  }
}

export const ok = (message: string): Finding => ({ status: "ok", message });

export function insist(holds: unknown, message: string, advice?: string): asserts holds {
  if (!holds) throw new Symptom(message, advice);
}
