/** What a mailed link does, as it is spelled in the link. */
export type Purpose =
  | "confirm"
  | "unsubscribe"
  | "confirm-address"
  | "confirm-replies"
  | "unsubscribe-replies"
  | "unsubscribe-comments"
  | "unsubscribe-backups";

export const mailedLink = (origin: string, purpose: Purpose, token: string): string =>
  `${origin}/mail/${purpose}/${token}`;
