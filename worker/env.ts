import type { JobMessage } from "./platform/jobs/job.ts";
import type { UserObject } from "./platform/objects/user-object.ts";

export interface Env {
  DB: D1Database;
  BUCKET: R2Bucket;
  JOBS: Queue<JobMessage>;
  USER_OBJECT: DurableObjectNamespace<UserObject>;
  ASSETS: Fetcher;
  IMAGES?: ImagesBinding;
  /** `invite` or `open`. When set, it overrides the admin's choice. */
  SIGNUP?: string;
  EXPORT_TTL_SECONDS?: string;
  /** The site's public origin, where it differs from the one requests arrive at. */
  ORIGIN?: string;
  /** `none` in the local runtime, which has none, and where a session costs each read a write to the disk. */
  READ_REPLICAS?: "none";
  /** Stands in for an invitation while there is no account. */
  SETUP_TOKEN?: string;
}
