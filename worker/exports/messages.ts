import type { Messages } from "#core/language.ts";

export const messages = {
  otherPolicy: {
    en: "An export of another kind is still running. Wait for it to finish, or cancel it.",
    zh: "已有其他类型的导出正在进行，请等待完成或先取消。",
  },
  dailyLimit: (times: number, hours: number) => ({
    en: `You can start ${times} exports a day. Try again in ${hours === 1 ? "an hour" : `${hours} hours`}.`,
    zh: `每天最多发起 ${times} 次导出，请 ${hours} 小时后再试。`,
  }),
  alreadyEnded: { en: "This export has already ended.", zh: "该导出已经结束。" },
  EXPORT_BUILD_FAILED: {
    en: "The site could not finish the archive, even after several tries. Nothing in your account has changed. Try again, and tell the admin if it keeps failing.",
    zh: "多次尝试后仍未能生成归档，你的数据不受影响。请重试；如果一直失败，请联系管理员。",
  },
  EXPORT_DATABASE_FULL: {
    en: "The site's database is full, and your account is too large to export without room in it. Nothing in your account has changed. Ask the admin to free some space, or to run satchel dump.",
    zh: "站点数据库已满，而你的账号数据较多，需要一些空余空间才能导出。你的数据不受影响。请联系管理员清理空间，或运行 satchel dump。",
  },
  EXPORT_DISK_FULL: {
    en: "The server's disk has no room for the archive. Nothing in your account has changed. Delete older archives, or ask the admin to free some space.",
    zh: "服务器磁盘空间不足，放不下这份归档。你的数据不受影响。请删除旧的归档，或联系管理员清理空间。",
  },
  EXPORT_CANCELLED: { en: "You cancelled this export.", zh: "你已取消这次导出。" },
} satisfies Messages;
