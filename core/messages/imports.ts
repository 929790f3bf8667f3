import type { ImportCounts } from "../api/imports.ts";
import type { Messages, Text } from "../language.ts";

const nouns: Record<keyof ImportCounts, [one: string, many: string, chinese: string]> = {
  posts: ["post or page", "posts and pages", "篇文章和页面"],
  media: ["file", "files", "个文件"],
  comments: ["comment", "comments", "条评论"],
  timeline: ["timeline event", "timeline events", "条时间线事件"],
};

/** What the app and the CLI both say of an import. */
export const importMessages = {
  counts(counts: ImportCounts): Text {
    const some = (Object.keys(nouns) as (keyof ImportCounts)[]).filter((kind) => counts[kind] > 0);
    return {
      en:
        some.map((kind) => `${counts[kind]} ${nouns[kind][counts[kind] === 1 ? 0 : 1]}`).join(", ") ||
        "nothing",
      zh: some.map((kind) => `${counts[kind]} ${nouns[kind][2]}`).join("、") || "0 项内容",
    };
  },
  timeZone: (zone: string): Text => ({
    en: `Dates that name no time zone are read as ${zone}, the zone in your profile.`,
    zh: `未注明时区的日期按个人资料中的时区 ${zone} 读取。`,
  }),
  copyRemoteImages: { en: "Copy remote images", zh: "复制外链图片" },
  mended: (posts: number): Text => ({
    en: `Posts you already had whose missing or remote files are filled in: ${posts}.`,
    zh: `为已有的 ${posts} 篇文章补上缺失的或外链的文件。`,
  }),
} satisfies Messages;
