import type { RestoreMode, RestoreSummary } from "#core/api/restores.ts";
import type { Messages, Text } from "#core/language.ts";

export const relations: Record<RestoreSummary["relation"], (when: string) => Text> = {
  own: (when) => ({
    en: `This archive shows your account on ${when}.`,
    zh: `这份归档是你的账号在 ${when} 的内容。`,
  }),
  first: (when) => ({ en: `This archive was made on ${when}.`, zh: `这份归档生成于 ${when}。` }),
  newer: (when) => ({
    en: `This archive was made on ${when}, and is newer than what you restored from that account before.`,
    zh: `这份归档生成于 ${when}，比你之前从该账号恢复的内容更新。`,
  }),
  notNewer: (when) => ({
    en: `This archive was made on ${when}. You have restored it, or a later one, before.`,
    zh: `这份归档生成于 ${when}。你之前恢复过它，或恢复过更晚的归档。`,
  }),
};

export const modes: Record<RestoreMode, { name: Text; hint: Text; start: Text }> = {
  merge: {
    name: { en: "Merge", zh: "合并" },
    hint: {
      en: "Add what is missing. Nothing is overwritten, and what you deleted does not become public again.",
      zh: "只补上缺少的内容。不覆盖现有内容，删除过的也不会重新公开。",
    },
    start: { en: "Restore", zh: "开始恢复" },
  },
  replace: {
    name: { en: "Replace", zh: "替换" },
    hint: {
      en: "Make things match the archive. Replaced text is kept as a revision or a draft, what you made only here stays, and you can undo it.",
      zh: "以归档为准。被替换的内容会存为历史版本或草稿，只在本站创建的内容不受影响，之后可以撤销。",
    },
    start: { en: "Restore and replace", zh: "恢复并替换" },
  },
};

export const messages = {
  how: { en: "How to restore", zh: "恢复方式" },
  what: { en: "What will be restored", zh: "将要恢复的内容" },
  onlyThis: { en: "Only this", zh: "仅此项" },
  onlyNamed: (title: string): Text => ({ en: `Only this: ${title}`, zh: `仅此项：${title}` }),
  filesFollow: {
    en: "Files that the rest uses come either way.",
    zh: "其他所选内容用到的文件总会一并恢复。",
  },
  onChosenPosts: { en: "Those on the chosen posts.", zh: "仅限所选文章下的评论。" },
  pickPosts: { en: "Choose single posts", zh: "逐篇选择" },
  allPosts: { en: "Take all posts", zh: "选择全部文章" },
  findPost: { en: "Find a post", zh: "查找文章" },
  noneFound: { en: "No post to restore has that in its title.", zh: "待恢复的文章中没有匹配的标题。" },
  picked: (count: number): Text => ({ en: `Chosen: ${count}.`, zh: `已选 ${count} 篇。` }),
  nothingTicked: { en: "Tick something to restore.", zh: "请勾选要恢复的内容。" },
  noChange: { en: "Nothing would change.", zh: "不会有任何改动。" },
  nothingChanged: { en: "Nothing was changed.", zh: "没有任何改动。" },
  restored: { en: "Restored.", zh: "已恢复。" },
  stopped: { en: "This much was restored before it stopped.", zh: "任务中止前已恢复以下内容。" },
  differing: (count: number): Text => ({
    en: `${count === 1 ? "1 thing differs" : `${count} things differ`} from the archive, and a merge leaves ${count === 1 ? "it as it is" : "them as they are"}. Each is listed below.`,
    zh: `有 ${count} 项与归档不同，合并不会改动它们，详见下方。`,
  }),
  previewReplace: { en: "Preview replacing", zh: "预览替换" },
  showMore: { en: "Show more", zh: "显示更多" },
  putBack: (count: number): Text => ({
    en: `Put back as ${count === 1 ? "it was" : "they were"} before: ${count}.`,
    zh: `已将 ${count} 项还原到之前的状态。`,
  }),
  undoBody: {
    en: "What it replaced is put back, and what it added is removed for good. Anything that has been edited or commented on since is kept.",
    zh: "被替换的内容将还原，新增的内容将被永久移除。之后编辑过或收到评论的内容会保留。",
  },
} satisfies Messages;
