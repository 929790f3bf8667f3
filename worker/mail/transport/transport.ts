/** What became of one try at one message. */
export type Verdict =
  | "sent"
  /** A 4xx for this message: try it again later. */
  | "deferred"
  /** A 5xx that says the address is bad. */
  | "bounced"
  /** A 5xx for the message or under a policy, which says nothing of the address. */
  | "refused"
  /** The connection broke during this message, which may itself be the cause. */
  | "dropped"
  /** The server cannot be reached or is busy. No other message would do better now. */
  | "outage"
  /** The login, the sender or the lack of TLS is refused. Only the admin can mend that. */
  | "halt";

export interface Answer {
  verdict: Verdict;
  /** In the server's or the network's own words. */
  said: string;
}

export interface Transport {
  /** Never throws for what the server or the network does. */
  send(from: string, to: string, mime: Buffer): Promise<Answer>;
  close(): void;
}
