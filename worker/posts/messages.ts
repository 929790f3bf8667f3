import type { Messages, Text } from "#core/language.ts";

export const messages = {
  stale: {
    en: "This post was saved somewhere else after you opened it.",
    zh: "你打开这篇文章之后，它已在别处被保存过。",
  },
  alreadyMade: { en: "This request has already made a post.", zh: "此请求已经创建过一篇文章。" },
  slugTaken: { en: "Another of your posts has that slug.", zh: "你的另一篇文章已使用这个链接别名。" },
  inTrash: {
    en: "This post is in the trash. Restore it first.",
    zh: "这篇文章在回收站中，请先恢复。",
  },
  notInTrash: { en: "Move this post to the trash first.", zh: "请先将这篇文章移入回收站。" },
  tooLong: {
    en: "This post is too long to store as one page. Split it in two.",
    zh: "文章过长，无法存为一个页面，请拆分为两篇。",
  },
  untitled: { en: "Untitled", zh: "无标题" },
  useInTrash: (title: Text) => ({ en: `${title.en} (in the trash)`, zh: `${title.zh}（在回收站）` }),
  earlierVersion: (title: Text) => ({ en: `An earlier version of ${title.en}`, zh: `${title.zh}的历史版本` }),
} satisfies Messages;
