import type { Messages, Text } from "#core/language.ts";

export const messages = {
  title: { en: "Data export", zh: "数据导出" },
  intro: {
    en: "Your posts, revisions, uploads, comments, timeline and quick note in one ZIP. It opens without Satchel, and any Satchel site can restore it.",
    zh: "把文章、历史版本、上传的文件、评论、时间线和速记打包成一个 ZIP。不需要 Satchel 也能打开，也可以恢复到任何 Satchel 站点。",
  },
  policy: { en: "Personal details", zh: "个人信息" },
  masked: { en: "Masked", zh: "脱敏" },
  maskedHint: {
    en: "Email addresses, phone numbers and IP addresses, yours and your readers', are partly hidden, so a restore brings no subscribers. What anyone wrote is untouched.",
    zh: "你和读者的邮箱、电话和 IP 地址会被部分隐藏，因此无法用它恢复订阅者。所写的内容保持原样。",
  },
  raw: { en: "Raw", zh: "原始" },
  rawHint: {
    en: "Everything as it is stored. Choose this for a backup or a move. Passwords and tokens are never included.",
    zh: "全部按原样导出，适合备份或搬家。密码和令牌永远不会导出。",
  },
  start: { en: "Start export", zh: "发起导出" },
  wayOut: { en: "Moving elsewhere", zh: "搬到其他平台" },
  wayOutIntro: {
    en: "A ZIP that WordPress or Ghost can import, with a note on how. Nothing private becomes public there. It is not masked, and it is not a backup.",
    zh: "生成可供 WordPress 或 Ghost 导入的 ZIP，内附导入说明。私密内容不会因此公开。它未经脱敏，也不能当作备份。",
  },
  wordpress: { en: "For WordPress", zh: "WordPress 格式" },
  ghost: { en: "For Ghost", zh: "Ghost 格式" },
  history: { en: "Your exports", zh: "导出记录" },
  none: { en: "You have not exported anything yet.", zh: "还没有导出记录。" },
  queued: { en: "Queued", zh: "排队中" },
  running: { en: "Running", zh: "导出中" },
  succeeded: { en: "Succeeded", zh: "已完成" },
  failed: { en: "Failed", zh: "失败" },
  expired: { en: "Expired", zh: "已过期" },
  cancelled: { en: "Cancelled", zh: "已取消" },
  progress: { en: "Packing your archive", zh: "正在打包" },
  keepWriting: {
    en: "You can keep writing, or leave this page. The archive shows your account as it was when the export began.",
    zh: "你可以继续写作或离开本页，归档记录的是导出开始那一刻的内容。",
  },
  expires: (when: string): Text => ({ en: `Expires ${when}`, zh: `${when} 过期` }),
  lapsed: (when: string): Text => ({ en: `Was kept until ${when}`, zh: `已于 ${when} 过期` }),
  download: { en: "Download", zh: "下载" },
  missing: (count: number): Text => ({
    en: `${count === 1 ? "One upload is" : `${count} uploads are`} missing from this archive. Everything else is in it.`,
    zh: `有 ${count} 个上传的文件未能放入归档，其余内容都已导出。`,
  }),
  gone: { en: "no longer in the site's storage", zh: "站点存储中已不存在" },
  damaged: { en: "damaged in the site's storage", zh: "在站点存储中已损坏" },
  more: (count: number): Text => ({
    en: `and ${count} more, listed in manifest.json`,
    zh: `另有 ${count} 个，见 manifest.json`,
  }),
  deleteQuestion: { en: "Delete this archive?", zh: "删除这份归档？" },
  deleteWarning: {
    en: "Only the ZIP is deleted. Your posts and uploads stay as they are.",
    zh: "只会删除这个 ZIP，你的文章和上传的文件不受影响。",
  },
} satisfies Messages;
