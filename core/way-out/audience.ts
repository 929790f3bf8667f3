import type { PostRecord } from "../archive/records.ts";

/** Who could find a post at the export's instant. Neither system has unlisted posts, so those count as private. */
export type Audience = "public" | "scheduled" | "private" | "draft";

export function audienceOf(
  { status, publishedAt }: Pick<PostRecord, "status" | "publishedAt">,
  cutoff: string,
): Audience {
  if (status !== "published") return status === "draft" ? "draft" : "private";
  return publishedAt !== null && publishedAt <= cutoff ? "public" : "scheduled";
}
