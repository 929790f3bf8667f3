import type { z } from "zod";
import { blogRecord } from "../blog/record.ts";
import type { Text } from "../language.ts";
import { noticesRecord, subscriberRecord } from "../subscribers/record.ts";
import { backupPlanRecord } from "./backup-plan.ts";
import * as records from "./records.ts";

/** What a reader of an archive has to know of a record set. The Worker's half is a `RecordSet`. */
export interface SetFormat {
  record: z.ZodType;
  /** What the preview of a restore calls it. */
  title: Text;
  /** Its file holds one object, and not an array. */
  single?: true;
  /** An archive without its file is damaged. Only version 1's first sets are: older archives lack the others. */
  required?: true;
  /** The fields that hold an id, each with the set in which that id has to be. */
  pointers?: Record<string, string>;
  /** What `mediaRefs` calls its records, where that is not the set's name. */
  ownerType?: string;
  /** Choosing that set for a restore chooses this one too. */
  partOf?: string;
}

/** The one list of what an account consists of. A restore goes in this order, so a set comes after those it points at. */
const formats = {
  user: { record: records.userRecord, title: { en: "Account", zh: "账号" }, single: true, required: true },
  mediaAssets: { record: records.mediaAssetRecord, title: { en: "Files", zh: "文件" }, required: true },
  profile: {
    record: records.profileRecord,
    title: { en: "Profile", zh: "个人资料" },
    single: true,
    required: true,
    pointers: { avatarMediaId: "mediaAssets" },
  },
  blog: {
    record: blogRecord,
    title: { en: "Blog settings", zh: "博客设置" },
    single: true,
    pointers: { iconMediaId: "mediaAssets" },
  },
  posts: {
    record: records.postRecord,
    title: { en: "Posts and pages", zh: "文章和页面" },
    required: true,
    pointers: { coverMediaId: "mediaAssets", revisionId: "revisions" },
    ownerType: "post",
  },
  revisions: {
    record: records.revisionRecord,
    title: { en: "Revisions", zh: "历史版本" },
    required: true,
    pointers: { postId: "posts" },
    partOf: "posts",
  },
  redirects: {
    record: records.redirectRecord,
    title: { en: "Old addresses", zh: "旧地址" },
    pointers: { postId: "posts" },
    partOf: "posts",
  },
  tagRedirects: {
    record: records.tagRedirectRecord,
    title: { en: "Renamed tags", zh: "重命名过的标签" },
    partOf: "posts",
  },
  workingCopies: {
    record: records.workingCopyRecord,
    title: { en: "Unpublished changes", zh: "未发布的修改" },
    pointers: { postId: "posts" },
    ownerType: "workingCopy",
    partOf: "posts",
  },
  oldAddresses: {
    record: records.oldAddressRecord,
    title: { en: "Old addresses of lists, feeds and files", zh: "列表、订阅源和文件的旧地址" },
  },
  timeline: { record: records.timelineRecord, title: { en: "Timeline", zh: "时间线" }, required: true },
  comments: {
    record: records.commentRecord,
    title: { en: "Comments", zh: "评论" },
    required: true,
    pointers: { postId: "posts", parentId: "comments" },
  },
  quickNote: {
    record: records.quickNoteRecord,
    title: { en: "Quick note", zh: "速记" },
    single: true,
    required: true,
  },
  views: { record: records.viewsRecord, title: { en: "Readers' numbers", zh: "访问统计" } },
  backupPlan: { record: backupPlanRecord, title: { en: "Backup plan", zh: "自动备份设置" }, single: true },
  subscribers: { record: subscriberRecord, title: { en: "Subscribers", zh: "订阅者" } },
  notices: { record: noticesRecord, title: { en: "Mail notices", zh: "邮件通知" }, single: true },
  mediaRefs: {
    record: records.mediaRefRecord,
    title: { en: "Uses of files", zh: "文件引用" },
    required: true,
    pointers: { mediaId: "mediaAssets" },
    partOf: "mediaAssets",
  },
} satisfies Record<string, SetFormat>;

export type SetName = keyof typeof formats;
export type RecordOf<Name extends SetName> = z.infer<(typeof formats)[Name]["record"]>;

/** A record together with the name of its set. */
export type SetRecord = { [Name in SetName]: { set: Name; record: RecordOf<Name> } }[SetName];

export const setNames = Object.keys(formats) as SetName[];

export const formatOf = (set: SetName): SetFormat => formats[set];

export const isSingle = (set: SetName): boolean => formatOf(set).single === true;

/** A reader takes an absent file for an empty one. */
export const isOptional = (set: SetName): boolean => !formatOf(set).required;

/** Whether a restore of only these sets, or with null of all, takes this one. */
export const isAmong = (set: SetName, only: string[] | null | undefined): boolean =>
  !only || only.some((name) => name === set || name === formatOf(set).partOf);

export const ownerTypeOf = (set: SetName): string => formatOf(set).ownerType ?? set;

export const dataPath = (set: SetName): string => `data/${set}.json`;

export interface Pointer {
  set: SetName;
  id: number;
}

/** The records that this one points at, all of which have to be in the archive. */
export function pointersOf({ set, record }: SetRecord): Pointer[] {
  const targets = Object.entries(formatOf(set).pointers ?? {});
  const owners = set === "mediaRefs" && setNames.find((name) => ownerTypeOf(name) === record.ownerType);
  if (owners && !isSingle(owners)) targets.push(["ownerId", owners]);
  return targets.flatMap(([field, target]) => {
    const id: unknown = Reflect.get(record, field);
    return typeof id === "number" ? { set: target as SetName, id } : [];
  });
}
