import type { Messages, Text } from "#core/language.ts";

export const messages = {
  signedInAs: (name: string): Text => ({ en: `Signed in as ${name}`, zh: `已登录：${name}` }),
  suspended: {
    en: "The admin has suspended this account. You can still export everything in it.",
    zh: "此账号已被管理员停用，你仍可以导出其中的全部数据。",
  },

  firstSteps: { en: "First steps", zh: "三步上手" },
  hide: { en: "Hide", zh: "不再显示" },
  done: { en: "Done: ", zh: "已完成：" },
  writeFirst: { en: "Publish your first post", zh: "发布第一篇文章" },
  or: { en: ", or ", zh: "，或" },
  importBlog: { en: "bring your old blog", zh: "导入原来的博客" },
  nameBlog: { en: "Name your blog and choose its look", zh: "给博客起个名字，选一款外观" },
  introduceYourself: { en: "Tell readers who you are", zh: "向读者介绍自己" },

  unfinished: { en: "Unfinished", zh: "接着写" },
  seeAll: (count: number): Text => ({ en: `See all ${count}`, zh: `查看全部 ${count} 篇` }),
  untitled: { en: "Untitled", zh: "无标题" },
  unpublishedChanges: { en: "Unpublished changes", zh: "有未发布的修改" },
  nothingUnfinished: { en: "No drafts are waiting. ", zh: "没有未完成的草稿。" },
  startOne: { en: "Start one", zh: "写一篇新的" },

  commentsWaiting: (count: number): Text => ({
    en: `${count} ${count === 1 ? "comment is" : "comments are"} waiting`,
    zh: `${count} 条评论待审核`,
  }),
  review: { en: "Review", zh: "去审核" },
  commentBy: (name: string, title: string): Text => ({
    en: `${name} on “${title}”`,
    zh: `${name} 评论了《${title}》`,
  }),

  views: { en: "Views", zh: "浏览量" },
  viewsIn: (count: string, days: number): Text => ({
    en: `${count} in the last ${days} days`,
    zh: `最近 ${days} 天共 ${count} 次`,
  }),
  mostRead: (title: string): Text => ({ en: `Most read: ${title}`, zh: `浏览最多：${title}` }),

  export: { en: "Data export", zh: "数据导出" },
  exportLine: { en: "Everything you have here, in one ZIP file.", zh: "把你的全部内容打包成一个 ZIP 文件。" },
  lastBackup: (date: string): Text => ({ en: `Last backup: ${date}`, zh: `上次备份：${date}` }),
  noBackup: { en: "No backup yet", zh: "还没有备份过" },
  noRecentBackup: (days: number): Text => ({
    en: `No backup in the last ${days} days`,
    zh: `最近 ${days} 天没有备份`,
  }),
  unchangedUntil: (date: string): Text => ({
    en: `Still up to date as of ${date}`,
    zh: `截至 ${date} 内容没有变化`,
  }),
  seeBackups: { en: "See your backups", zh: "查看备份" },
  exportFailed: { en: "The latest export failed.", zh: "最近一次导出失败。" },
} satisfies Messages;

export const backupTroubles = {
  failed: { en: "The latest automatic backup failed.", zh: "最近一次自动备份失败。" },
  overdue: {
    en: "The automatic backup is more than a day late. The site's scheduled tasks may not be running.",
    zh: "自动备份已超过一天未按时执行，站点的定时任务可能没有运行。",
  },
  incomplete: {
    en: "The latest backup lacks uploads that were lost from the site's storage.",
    zh: "站点存储中有文件丢失，最新的备份未能包含这些文件。",
  },
} satisfies Messages;
