import { limits } from "#core/limits.ts";
import { mailAddress } from "#core/mail/address.ts";
import { type Message, toMime } from "#core/mail/mime.ts";
import { HOUR, SECOND } from "#core/units.ts";
import type { Env } from "../../env.ts";
import type { Database } from "../../platform/database.ts";
import type { Statement } from "../../platform/statements.ts";
import { instant } from "../../platform/time.ts";
import { changeState, type MailState, setupOf } from "../state.ts";
import type { mailState } from "../table.ts";
import { senderOf } from "../transport/open.ts";
import type { Transport, Verdict } from "../transport/transport.ts";
import type { Journal, Outcome, Subject } from "./journal.ts";
import { afterSending, allowance, nextBatchAt, nextTry } from "./rate.ts";

// Who is still to be mailed is read again after this many mails or this long, so a stop takes effect soon.
const MAILS_IN_A_ROUND = 500;
const ROUND_TIME = SECOND;

export interface Mail {
  subject: Subject;
  userId: number;
  failingSince: string | null;
  senderName: string;
  message: Omit<Message, "from">;
}

function putOff(mail: Pick<Mail, "failingSince">): Outcome {
  const failingSince = mail.failingSince ?? instant();
  const dueAt = nextTry(failingSince, HOUR);
  return { state: dueAt ? "deferred" : "failed", failingSince, dueAt };
}

/** One batch of mails over one connection. It keeps the journal, the rate and the server's health. */
export class Round {
  readonly #env: Env;
  readonly #state: MailState;
  readonly #transport: Transport;
  readonly #journal: Journal;
  readonly #began = Date.now();
  readonly #changes: Partial<typeof mailState.$inferSelect> = {};
  #used = 0;
  /** How many mails it may take. */
  readonly room: number;

  constructor(env: Env, state: MailState, transport: Transport, journal: Journal) {
    this.#env = env;
    this.#state = state;
    this.#transport = transport;
    this.#journal = journal;
    this.room = Math.min(MAILS_IN_A_ROUND, allowance(state, this.#began));
  }

  get isOver(): boolean {
    return Boolean(this.#changes.haltedWith) || (this.#used > 0 && Date.now() - this.#began > ROUND_TIME);
  }

  /** After `outage` or `halt` the mail is as if it had never been tried. */
  async send(mail: Mail): Promise<Verdict> {
    const { subject, userId, message } = mail;
    const verdict = await this.#try(mail);
    if (verdict === "outage" || verdict === "halt") return verdict;
    this.#used++;
    if (verdict === "deferred" || verdict === "dropped") this.putOff(mail);
    else {
      const bounce = verdict === "bounced" ? { userId, address: message.to } : undefined;
      const state = verdict === "sent" ? "sent" : "failed";
      this.#journal.add({ ...subject, state, failingSince: null, dueAt: null, bounce });
    }
    return verdict;
  }

  putOff(mail: Mail): void {
    this.#journal.add({ ...mail.subject, ...putOff(mail) });
  }

  stateStatement(db: Database): Statement {
    return changeState(db, { ...this.#changes, usedUntil: this.#rate().usedUntil });
  }

  /** When the rate allows another round. */
  nextRoundAt(): number {
    const hasRoom = allowance(this.#rate(), this.#began) > 0;
    return hasRoom ? 0 : nextBatchAt(this.#rate());
  }

  #rate(): MailState {
    return { ...this.#state, usedUntil: afterSending(this.#state, this.#used, this.#began) };
  }

  async #try({ subject, senderName, message }: Mail): Promise<Verdict> {
    const to = mailAddress(message.to);
    if (!to) return "bounced";
    const sender = senderOf(this.#env);
    const from = { name: senderName || sender.name, address: sender.address };
    const { verdict, said } = await this.#transport.send(from.address, to, toMime({ ...message, from, to }));
    const changes = this.#changes;
    changes.down = verdict === "outage";
    if (verdict === "sent") changes.refusalsInARow = 0;
    else Object.assign(changes, { trouble: said, troubleAt: instant() });
    // Only a newsletter's refusals are counted. Otherwise a stranger could stop all mail by subscribing bad addresses.
    if (verdict === "refused" && "postId" in subject) {
      changes.refusalsInARow = (changes.refusalsInARow ?? this.#state.refusalsInARow) + 1;
    }
    if (verdict !== "halt" && (changes.refusalsInARow ?? 0) < limits.mailRefusalsInARow) return verdict;
    Object.assign(changes, { haltedWith: setupOf(this.#env), refusalsInARow: 0 });
    return "halt";
  }
}
