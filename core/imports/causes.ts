import type { Text } from "../language.ts";

/** Most serious first: something did not arrive, arrived changed, or is only worth knowing. */
export const seriousnesses = ["lost", "check", "note"] as const;
export type Seriousness = (typeof seriousnesses)[number];

const heading = (seriousness: Seriousness, en: string, zh: string) => ({ seriousness, title: { en, zh } });

/** Why a line is in an import's report. The report shows its groups in this order. */
export const causes = {
  unsupported: heading("lost", "Not a format that can be imported", "无法导入的格式"),
  unreadable: heading("lost", "Damaged or unreadable", "已损坏或无法读取"),
  tooLarge: heading("lost", "Too large or too long", "过大或过长"),
  lostWords: heading("lost", "Words that readers no longer see", "读者看不到的文字"),
  missingFile: heading("lost", "Missing images and files", "缺失的图片和文件"),
  leftOut: heading("lost", "Parts that were left out", "未导入的部分内容"),
  archiveNewer: heading("check", "Newer in the archive, and left as it was here", "归档中较新，本站保持原样"),
  removedHere: heading("check", "Deleted here, so not made public again", "曾在本站删除，不会重新公开"),
  changedHere: heading("check", "Different here, and kept", "与归档不同，已保留本站内容"),
  rawSyntax: heading("check", "Markup that shows as text", "原样显示的标记"),
  encoding: heading("check", "The encoding is a guess", "文字编码不确定"),
  notPublic: heading("check", "Came in as draft or private", "已导入为草稿或私密"),
  hidden: heading("check", "Text that readers never saw", "原本对读者隐藏的内容"),
  date: heading("check", "Dates to check", "需要核对的日期"),
  brokenLink: heading("check", "Links to check", "需要检查的链接"),
  oldAddresses: heading("check", "Old addresses that may not redirect", "可能无法跳转的旧地址"),
  slug: heading("check", "Posts with a new address", "地址有变的文章"),
  duplicate: heading("check", "Already here, or there twice", "已有或重复的内容"),
  comments: heading("check", "Comments to check", "需要检查的评论"),
  changed: heading("check", "Shown differently here", "显示方式有变"),
  kept: heading("check", "Kept", "已保留"),
  other: heading("check", "Other things to check", "其他需要检查的内容"),
  replaced: heading("note", "Replaced text, kept as drafts", "被替换的内容已存为草稿"),
  settings: heading("note", "Changes to your profile and settings", "个人资料和设置的改动"),
  menu: heading("note", "The old site's menu", "旧站点的菜单"),
  remoteFile: heading("note", "Images on other sites", "外链图片"),
  noPlace: heading("note", "Settings and fields that Satchel does not have", "Satchel 没有的设置和字段"),
  notContent: heading("note", "Not posts, pages or comments", "不属于文章、页面或评论的内容"),
} as const;

export type Cause = keyof typeof causes;

/** A message of the report. Its cause travels with it, wherever a `Text` can go. */
export type Finding = Text & { readonly cause: Cause };

export const because = (cause: Cause, { en, zh }: Text): Finding => ({ en, zh, cause });

export function causeOf(text: Text): Cause | undefined {
  const { cause } = text as Partial<Finding>;
  return cause && Object.hasOwn(causes, cause) ? cause : undefined;
}
