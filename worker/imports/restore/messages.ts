import { because } from "#core/imports/causes.ts";
import type { Messages, Text } from "#core/language.ts";
import { truncate } from "#core/slug.ts";

const joined = (facts: Text[]): Text => ({
  en: new Intl.ListFormat("en-GB").format(facts.map((fact) => fact.en)),
  zh: facts.map((fact) => fact.zh).join("、"),
});

const addresses = (slugs: string[]): Text =>
  joined(slugs.map((slug) => ({ en: `/@${slug}`, zh: `/@${slug}` })));

const shortened = (text: string): string => (text.length > 120 ? `${truncate(text, 120)}…` : text);

/** Each completes "In the archive it…". */
export const postFacts = {
  is: (standing: Text) => ({ en: `is ${standing.en}`, zh: standing.zh }),
  text: { en: "has other text", zh: "内容不同" },
  slug: (slug: string) => ({ en: `is at “${slug}”`, zh: `地址为“${slug}”` }),
  commentsOpen: { en: "takes comments", zh: "开放评论" },
  commentsClosed: { en: "has comments closed", zh: "已关闭评论" },
  date: { en: "has another date", zh: "日期不同" },
  tags: { en: "has other tags", zh: "标签不同" },
  cover: { en: "has another cover", zh: "封面不同" },
  pinned: { en: "is pinned", zh: "已置顶" },
  unpinned: { en: "is not pinned", zh: "未置顶" },
  post: { en: "is a post", zh: "类型为文章" },
  page: { en: "is a page", zh: "类型为页面" },
} satisfies Messages;

const statuses = {
  published: { en: "public", zh: "处于公开状态" },
  scheduled: { en: "scheduled", zh: "设为定时发布" },
  unlisted: { en: "unlisted", zh: "设为不公开列出" },
  private: { en: "private", zh: "设为私密" },
  draft: { en: "a draft", zh: "是草稿" },
  trash: { en: "in the trash", zh: "在回收站中" },
} satisfies Messages;

/** What a restore says of its changes, and of what it leaves. The same words serve for its preview. */
export const messages = {
  statuses,
  nothing: { en: "empty", zh: "空" },
  anImage: { en: "an image", zh: "一张图片" },
  on: { en: "on", zh: "开启" },
  off: { en: "off", zh: "关闭" },
  quoted: (text: string) => ({ en: `“${text}”`, zh: `“${text}”` }),
  becomes: (value: Text) => ({ en: `Becomes ${shortened(value.en)}`, zh: `改为${shortened(value.zh)}` }),
  comesAs: (standing: Text) => ({ en: `It is ${standing.en}.`, zh: `这篇文章${standing.zh}。` }),
  asDraft: {
    en: "The archive's text, as a draft beside yours.",
    zh: "归档中的内容另存为草稿，现有内容不变。",
  },
  inArchive: (facts: Text[]) => ({
    en: `In the archive it ${joined(facts).en}.`,
    zh: `归档中的这篇${joined(facts).zh}。`,
  }),
  removedHere: { en: "It had been deleted here.", zh: "此前已在本站删除。" },
  notInArchive: { en: "It is not in the archive.", zh: "归档中没有这一项。" },
  absentTrashed: {
    en: "It is not in the archive, and goes to the trash.",
    zh: "归档中没有这篇文章，移到回收站。",
  },
  absentDrafted: {
    en: "It is not in the archive. It has had edits or comments here, so it becomes a draft.",
    zh: "归档中没有这篇文章。它在本站有过编辑或评论，因此转为草稿。",
  },
  copyTrashed: {
    en: "An earlier merge made this copy. It goes to the trash.",
    zh: "这是之前合并时生成的副本，移到回收站。",
  },
  absentComment: {
    en: "It is not in the archive, and waits for approval.",
    zh: "归档中没有这条评论，转为待审核。",
  },
  commentApproved: { en: "It is approved in the archive.", zh: "在归档中已通过审核。" },
  commentPending: { en: "It waits for approval in the archive.", zh: "在归档中为待审核。" },
  bytesBack: {
    en: "The site's storage had lost this file. It comes back at the same address.",
    zh: "站点存储中的这个文件已丢失或损坏，恢复后地址不变。",
  },
  address: { en: "Address", zh: "博客地址" },
  nowAt: (slug: string, old: string[]) => ({
    en: `${addresses(old).en} → /@${slug}`,
    zh: `${addresses(old).zh} → /@${slug}`,
  }),

  lostUpload: because("missingFile", {
    en: "This file was already lost when the archive was made. An older archive may have it.",
    zh: "制作归档时这个文件就已丢失，更早的归档中可能还有。",
  }),
  noSuchPost: because("leftOut", {
    en: "The archive has no post with this id.",
    zh: "归档中没有这个 id 的文章。",
  }),
  postNewer: (facts: Text[], here: Text) =>
    because("archiveNewer", {
      en: `The archive is newer: there this post ${joined(facts).en}. Here it is still ${here.en}, as it was. Choose Replace to make it match.`,
      zh: `归档较新，其中这篇文章${joined(facts).zh}。本站的仍是原样，${here.zh}。选择“替换”可与归档保持一致。`,
    }),
  postOlder: (facts: Text[]) =>
    because("changedHere", {
      en: `This post has changed since the archive was made, and stays as it is. In the archive it ${joined(facts).en}.`,
      zh: `这篇文章在归档之后有过改动，保持不变。归档中的这篇${joined(facts).zh}。`,
    }),
  postCopied: (slug: string) =>
    because("duplicate", {
      en: `The archive's text is kept as “${slug}”, which is not public.`,
      zh: `归档中的内容另存为“${slug}”，不会公开。`,
    }),
  stillShown: because("archiveNewer", {
    en: "The archive is newer and no longer has this, but it still shows here. Choose Replace to withdraw it.",
    zh: "归档较新，其中已没有这一项，但本站仍在显示。选择“替换”可将其撤下。",
  }),
  postRemoved: because("removedHere", {
    en: "You had deleted this post, so it comes back as a draft and is not public.",
    zh: "你删除过这篇文章，因此恢复为草稿，不会公开。",
  }),
  commentRemoved: because("removedHere", {
    en: "This comment had been deleted, so it comes back pending and is not public.",
    zh: "这条评论曾被删除，因此恢复为待审核，不会公开。",
  }),
  rowRemoved: because("removedHere", {
    en: "You had deleted this, so it is not brought back. Choose Replace to have it again.",
    zh: "你删除过这一项，因此不予恢复。如需找回，请选择“替换”。",
  }),
  rowOvertaken: because("changedHere", {
    en: "You have saved a later version here, so this one is not brought back. Choose Replace to have it again.",
    zh: "你之后又保存过新的版本，因此这一份不予恢复。如需找回，请选择“替换”。",
  }),
  rowNewer: because("archiveNewer", {
    en: "The archive is newer, and this site still has it as it was. Choose Replace to make it match.",
    zh: "归档较新，本站仍是原样。选择“替换”可与归档保持一致。",
  }),
  rowDiffers: because("changedHere", {
    en: "This has changed since the archive was made, and stays as it is.",
    zh: "这一项在归档之后有过改动，保持不变。",
  }),
  withArchivedText: (why: Text, prose: string): Text => ({
    ...why,
    en: `${why.en} The archive has: ${prose}`,
    zh: `${why.zh}归档中的内容是：${prose}`,
  }),
  maskedSet: because("leftOut", {
    en: "A masked archive hides who they are. Restore a raw archive to have them.",
    zh: "脱敏归档隐去了他们的身份信息，如需恢复，请改用原始归档。",
  }),
  fieldChanged: (name: Text, before: Text, after: Text) =>
    because("settings", {
      en: `${name.en}: from ${before.en} to ${after.en}.`,
      zh: `${name.zh}由${before.zh}改为${after.zh}。`,
    }),
  fieldKept: (name: Text, value: Text) =>
    because("changedHere", {
      en: `${name.en}: yours is kept. In the archive it is ${value.en}.`,
      zh: `${name.zh}保持不变。归档中为${value.zh}。`,
    }),
  fieldCleared: (name: Text, value: Text) =>
    because("removedHere", {
      en: `${name.en}: you had cleared it, so it is not filled in again. In the archive it is ${value.en}.`,
      zh: `你清空过${name.zh}，因此不再填入。归档中为${value.zh}。`,
    }),
  fieldInvalid: (name: Text, value: Text) =>
    because("leftOut", {
      en: `${name.en}: the archive's value is not allowed here. It is ${value.en}.`,
      zh: `归档中的${name.zh}不符合要求，没有恢复：${value.zh}。`,
    }),
  archivedAsDraft: (name: Text) =>
    because("duplicate", {
      en: `Your ${name.en.toLowerCase()} holds other text. Both are kept: the archive's is this draft. Choose Replace to put it in place.`,
      zh: `你的${name.zh}中已有其他内容，两份都会保留：归档中的那份存为这篇草稿。如需直接换回，请选择“替换”。`,
    }),
  replacedKept: because("replaced", {
    en: "The text that is replaced is kept in this draft.",
    zh: "被替换的内容保存在这篇草稿中。",
  }),
  addressMoved: (from: string, to: string) =>
    because("settings", {
      en: `Your blog moves from /@${from} to /@${to}. The old address redirects.`,
      zh: `博客地址由 /@${from} 改为 /@${to}，旧地址会自动跳转。`,
    }),
  addressesRedirect: (old: string[], to: string) =>
    because("settings", {
      en: `Links to ${addresses(old).en} now lead to your blog at /@${to}.`,
      zh: `${addresses(old).zh} 会跳转到你的博客 /@${to}。`,
    }),
  addressesHeld: (held: string[], to: string) =>
    because("oldAddresses", {
      en: `The archive's blog has been at ${addresses(held).en}, which it cannot have on this site. Links in your posts are changed to /@${to}.`,
      zh: `归档中的博客用过 ${addresses(held).zh}，但在本站无法使用。文章中的链接已改为 /@${to}。`,
    }),
};
