import type { Language, Text } from "../language.ts";

export interface NoteFacts {
  origin: string;
  masked: boolean;
  /** The names of uploads whose bytes were lost. */
  lost: string[];
}

const wordpress = ({ origin, masked }: NoteFacts): Text => ({
  en: `YOUR BLOG, FOR WORDPRESS

1. In WordPress, open Tools > Import > WordPress.
2. Import each wordpress-NNN.xml, in the order of their numbers. Tick "Download and import file attachments" every time.
3. Keep ${origin} running until the last file is in: WordPress fetches the pictures from there, and then points your posts at its own copies.

If that site has gone, copy the folder uploads/static to the top of the new site, under the same domain, and the pictures show again.

Private and unlisted posts arrive as private, drafts as drafts, and scheduled posts stay scheduled. WordPress shows its whole media library to anyone, so files that no public post uses are not imported. They are in private-uploads: add those that you want by hand, covers included.

WordPress has no place for: the trash, revisions, unpublished changes, the timeline, the quick note, your profile, the blog's look and menu, readers' numbers, subscribers, and covers on other sites. Diagrams arrive as their source code. A Satchel archive keeps all of these.
${masked ? "\nThis export is masked, so commenters' email and IP addresses are left out.\n" : ""}`,
  zh: `把博客搬到 WordPress

1. 在 WordPress 后台打开“工具 > 导入 > WordPress”。
2. 按编号顺序逐个导入 wordpress-NNN.xml，每次都勾选“下载并导入文件附件”。
3. 导完最后一个文件之前，请保持 ${origin} 在线：WordPress 会从那里下载图片，再把文章里的地址换成自己的。

如果原站点已经下线，把 uploads/static 文件夹复制到新站点（同一域名）的根目录，图片即可恢复显示。

私密和不公开列出的文章会导入为私密，草稿仍是草稿，定时发布的文章保持定时。WordPress 的媒体库对所有人可见，所以公开文章没有用到的文件不会导入。它们在 private-uploads 中，需要的（包括封面）请手动添加。

WordPress 中没有对应位置的内容：回收站、历史版本、未发布的修改、时间线、速记、个人资料、博客外观和菜单、访问统计、订阅者，以及位于其他网站的封面。图表会以源代码形式导入。Satchel 归档会保留以上全部内容。
${masked ? "\n本次为脱敏导出，不含评论者的邮箱和 IP 地址。\n" : ""}`,
});

const ghost = ({ masked }: NoteFacts): Text => ({
  en: `YOUR BLOG, FOR GHOST

1. In Ghost, open Settings > Import/Export > Universal import, and choose this ZIP as it is.
2. For your subscribers, unzip it, open Members > Import members, and choose members.csv. ${masked ? "This export is masked, so that file is empty: make a raw one for it." : "Those who left are in it as unsubscribed."}

Ghost has no private or unlisted posts, so those arrive as drafts, tagged #private or #unlisted. Drafts stay drafts, and scheduled posts stay scheduled. Ghost serves every file to whoever has its address; the addresses here cannot be guessed. It passes over kinds of file that it does not know.

Tables, formulas, footnotes and the like arrive as HTML cards, and diagrams as their source code. Titles are cut at 255 characters and excerpts at 300.

Ghost has no place for: comments, the trash, revisions, unpublished changes, the timeline, the quick note, your profile, the blog's look and menu, readers' numbers, and files that no post uses. A Satchel archive keeps all of these.
`,
  zh: `把博客搬到 Ghost

1. 在 Ghost 后台打开“Settings > Import/Export > Universal import”，直接选择这个 ZIP。
2. 导入订阅者：先解压，再打开“Members > Import members”，选择 members.csv。${masked ? "本次为脱敏导出，该文件是空的；如需订阅者名单，请改用原始导出。" : "已退订的人会标记为未订阅。"}

Ghost 没有私密或不公开列出的文章，这类文章会导入为草稿，并带上 #private 或 #unlisted 标签。草稿仍是草稿，定时发布的文章保持定时。在 Ghost 中，知道地址就能访问任何文件；这里的文件地址无法被猜到。Ghost 不认识的文件类型会被跳过。

表格、公式、脚注等会导入为 HTML 卡片，图表会以源代码形式导入。标题最多保留 255 个字符，摘要最多 300 个。

Ghost 中没有对应位置的内容：评论、回收站、历史版本、未发布的修改、时间线、速记、个人资料、博客外观和菜单、访问统计，以及没有文章用到的文件。Satchel 归档会保留以上全部内容。
`,
});

const lostHeading: Text = {
  en: "These uploads were lost from the site's storage, and are not here:",
  zh: "以下文件已从站点存储中丢失，未能包含在内：",
};

/** The README.txt of an export for another system. */
export function wayOutNote(format: "wordpress" | "ghost", facts: NoteFacts, language: Language): string {
  const lost = facts.lost.length > 0 ? `\n${[lostHeading[language], ...facts.lost].join("\n")}\n` : "";
  return { wordpress, ghost }[format](facts)[language] + lost;
}
