import type { JobMessage } from "./platform/jobs/job.ts";
import type { UserObject } from "./platform/objects/user-object.ts";
import type { ViewCounter } from "./stats/view-counter.ts";

export interface Env {
  DB: D1Database;
  BUCKET: R2Bucket;
  JOBS: Queue<JobMessage>;
  USER_OBJECT: DurableObjectNamespace<UserObject>;
  VIEW_COUNTER: DurableObjectNamespace<ViewCounter>;
  ASSETS: Fetcher;
  /** On an own server. It answers with the free bytes of the disk that holds the data. */
  DISK?: Fetcher;
  IMAGES?: ImagesBinding;
  /** `invite` or `open`. When set, it overrides the admin's choice. */
  SIGNUP?: string;
  EXPORT_TTL_SECONDS?: string;
  /** The site's public origin, where it differs from the one requests arrive at. */
  ORIGIN?: string;
  /** Set by `satchel serve`, which has no read replicas, no limit on CPU and no HTTPS of its own. */
  SELF_HOSTED?: "yes";
  /** The request is being answered in a Durable Object. */
  IN_OBJECT?: true;
  /** Stands in for an invitation while there is no account. */
  SETUP_TOKEN?: string;
  /** The mail server, with its password. */
  SMTP_URL?: string;
  MAIL_FROM?: string;
  /** In the local runtime: the way to the mail server, or the folder that takes its place. */
  MAIL_NETWORK?: Fetcher;
  MAIL_FOLDER?: Fetcher;
  /** In the local runtime, for links in mail: there a request's `Host` is whatever its sender wrote. */
  MAIL_ORIGIN?: string;
}
