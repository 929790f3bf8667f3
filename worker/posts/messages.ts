import type { Messages, Text } from "#core/language.ts";
import { limits } from "#core/limits.ts";

export const messages = {
  stale: {
    en: "This post was saved somewhere else after you opened it.",
    zh: "你编辑期间，这篇文章在其他页面或设备上保存过。",
  },
  changedMeanwhile: {
    en: "One of these posts was saved somewhere else just now. Try again.",
    zh: "其中有文章刚在其他页面或设备上保存过，请重试。",
  },
  tooManyTags: (title: string): Text => ({
    en: `“${title}” would have more than ${limits.tagsPerPost} tags.`,
    zh: `《${title}》的标签将超过 ${limits.tagsPerPost} 个。`,
  }),
  copyTooLong: {
    en: "These changes are too long to autosave.",
    zh: "这些修改过长，无法自动保存。",
  },
  badPendingSettings: {
    en: "The settings among its unpublished changes could not be read. Their text is restored.",
    zh: "无法读取未发布修改中的文章设置，文字内容已恢复。",
  },
  inWorkingCopy: (title: Text): Text => ({
    en: `${title.en} (unpublished changes)`,
    zh: `${title.zh}（未发布的修改）`,
  }),
  notADraft: {
    en: "Only a draft or a scheduled post can have a secret link.",
    zh: "只有草稿或定时发布的文章才能生成私密链接。",
  },
  alreadyMade: { en: "This request has already made a post.", zh: "此请求已经创建过一篇文章。" },
  slugTaken: { en: "Another of your posts has that slug.", zh: "你的另一篇文章已使用这个链接别名。" },
  inTrash: {
    en: "This post is in the trash. Restore it first.",
    zh: "这篇文章在回收站中，请先恢复。",
  },
  notInTrash: { en: "Move this post to the trash first.", zh: "请先将这篇文章移到回收站。" },
  tooLong: {
    en: "This post is too long to store as one page. Split it in two.",
    zh: "文章过长，无法存为一个页面，请拆分为两篇。",
  },
  untitled: { en: "Untitled", zh: "无标题" },
  useInTrash: (title: Text) => ({ en: `${title.en} (in the trash)`, zh: `${title.zh}（在回收站）` }),
  earlierVersion: (title: Text) => ({ en: `An earlier version of ${title.en}`, zh: `${title.zh}的历史版本` }),
} satisfies Messages;
