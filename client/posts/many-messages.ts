import type { Messages, Text } from "#core/language.ts";

const posts = (count: number): string => `${count.toLocaleString("en")} ${count === 1 ? "post" : "posts"}`;

export const manyMessages = {
  select: (title: string): Text => ({ en: `Select ${title}`, zh: `选择《${title}》` }),
  selectPage: { en: "Select this page", zh: "全选本页" },
  selected: (count: number): Text => ({ en: `${count} selected`, zh: `已选 ${count} 篇` }),
  selectAll: (count: number): Text => ({ en: `Select all ${count}`, zh: `选择全部 ${count} 篇` }),
  changeStatus: { en: "Change status", zh: "修改状态" },
  changeTags: { en: "Change tags", zh: "修改标签" },
  statusTitle: (count: number): Text => ({
    en: `Change the status of ${posts(count)}`,
    zh: `修改 ${count} 篇文章的状态`,
  }),
  tagsTitle: (count: number): Text => ({
    en: `Change the tags of ${posts(count)}`,
    zh: `修改 ${count} 篇文章的标签`,
  }),
  trashTitle: (count: number): Text => ({
    en: `Move ${posts(count)} to the trash?`,
    zh: `将 ${count} 篇文章移到回收站？`,
  }),
  restoreTitle: (count: number): Text => ({ en: `Restore ${posts(count)}?`, zh: `恢复 ${count} 篇文章？` }),
  restoreEffect: {
    en: "Each comes back with the status it had, so one that was published is public again.",
    zh: "文章将恢复为原来的状态，原先已发布的会重新公开。",
  },
  publishesSaved: {
    en: "Drafts go out with everything you have written in them. A post's .md download includes its <!-- comments -->.",
    zh: "草稿将以最新编辑的内容公开。正文中的 <!-- 注释 --> 会包含在“导出 .md”的文件里。",
  },
  addTags: { en: "Add these tags", zh: "添加这些标签" },
  removeTags: { en: "Remove these tags", zh: "移除这些标签" },
  apply: { en: "Apply", zh: "确定" },
  changing: { en: "Changing posts…", zh: "正在修改…" },
  changed: (count: number): Text => ({ en: `${posts(count)} changed.`, zh: `已修改 ${count} 篇文章。` }),

  manageTags: { en: "Manage tags", zh: "管理标签" },
  findTag: { en: "Find a tag", zh: "搜索标签" },
  noTags: { en: "None of your posts has a tag yet.", zh: "你的文章还没有标签。" },
  moreTags: (count: number): Text => ({
    en: `And ${count} more. Search to find one.`,
    zh: `还有 ${count} 个，可通过搜索查找。`,
  }),
  rename: { en: "Rename", zh: "重命名" },
  merge: { en: "Merge", zh: "合并" },
  renameTitle: (tag: string): Text => ({ en: `Rename “${tag}”`, zh: `重命名“${tag}”` }),
  newName: { en: "New name", zh: "新名称" },
  noComma: { en: "A tag cannot hold a comma.", zh: "标签名不能包含逗号或顿号。" },
  renameHint: {
    en: "Give another tag's name to merge the two. The old address redirects.",
    zh: "填写另一个标签的名称即可合并。旧链接会自动跳转。",
  },
  willMerge: (tag: string): Text => ({
    en: `“${tag}” exists, so the two become one. The old address redirects.`,
    zh: `“${tag}”已存在，两个标签将合并。旧链接会自动跳转。`,
  }),
  deleteTitle: (tag: string): Text => ({ en: `Delete “${tag}”?`, zh: `删除“${tag}”？` }),
  deleteEffect: (count: number): Text => ({
    en: `It is taken off ${posts(count)}. No post is deleted.`,
    zh: `将从 ${count} 篇文章中移除此标签，文章本身不会被删除。`,
  }),
} satisfies Messages;
