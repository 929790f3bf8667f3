import { accountsFeature } from "./accounts/feature.ts";
import { adminFeature } from "./admin/feature.ts";
import { backupsFeature } from "./backups/feature.ts";
import { blogFeature } from "./blog/feature.ts";
import { commentsFeature } from "./comments/feature.ts";
import { exportsFeature } from "./exports/feature.ts";
import { homeFeature } from "./home/feature.ts";
import { importsFeature } from "./imports/feature.ts";
import { mailFeature } from "./mail/feature.ts";
import { mediaFeature } from "./media/feature.ts";
import { oldAddressesFeature } from "./old-addresses/feature.ts";
import { pagesFeature } from "./pages/feature.ts";
import { appFilesFeature } from "./platform/app-files.ts";
import type { Feature } from "./platform/feature.ts";
import { housekeepingFeature } from "./platform/housekeeping.ts";
import { postFilesFeature } from "./post-files/feature.ts";
import { postsFeature } from "./posts/feature.ts";
import { profilesFeature } from "./profiles/feature.ts";
import { quickNoteFeature } from "./quick-note/feature.ts";
import { searchFeature } from "./search/feature.ts";
import { statsFeature } from "./stats/feature.ts";
import { subscribersFeature } from "./subscribers/feature.ts";
import { timelineFeature } from "./timeline/feature.ts";

/** Every feature, each after those that it builds on. */
export const features: Feature[] = [
  accountsFeature,
  mediaFeature,
  profilesFeature,
  blogFeature,
  postsFeature,
  oldAddressesFeature,
  quickNoteFeature,
  timelineFeature,
  commentsFeature,
  subscribersFeature,
  searchFeature,
  statsFeature,
  exportsFeature,
  importsFeature,
  backupsFeature,
  postFilesFeature,
  homeFeature,
  adminFeature,
  housekeepingFeature,
  appFilesFeature,
  pagesFeature,
  mailFeature,
];
