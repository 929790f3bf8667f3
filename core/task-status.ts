export const hasEnded = ({ status }: { status: string }): boolean =>
  status !== "queued" && status !== "running";
