import type { Messages, Text } from "#core/language.ts";
import { formatBytes } from "#core/units.ts";

export const messages = {
  notFound: { en: "There is nothing here.", zh: "内容不存在。" },
  notAForm: {
    en: "The form could not be read as multipart/form-data.",
    zh: "无法按 multipart/form-data 格式解析表单。",
  },
  notJson: { en: "The request's body is not valid JSON.", zh: "请求正文不是有效的 JSON。" },
  notUtf8: { en: "The request's body is not UTF-8 text.", zh: "请求正文不是 UTF-8 文本。" },
  cutShort: {
    en: "The file is not as long as the request said. Send it again.",
    zh: "文件长度与请求中声明的不符，请重新上传。",
  },
  diskFull: {
    en: "The server's disk has too little room left to continue. Ask its admin to free some space, then try again.",
    zh: "服务器磁盘空间不足，无法继续。请联系管理员清理空间后重试。",
  },
  tooLarge: (bytes: number): Text => ({
    en: `That is too large. The limit is ${formatBytes(bytes)}.`,
    zh: `内容过大，上限为 ${formatBytes(bytes)}。`,
  }),
  tooOften: (seconds: number): Text =>
    seconds <= 90
      ? { en: `Too many tries. Wait ${seconds} seconds.`, zh: `操作过于频繁，请 ${seconds} 秒后再试。` }
      : {
          en: `Too many tries. Wait ${Math.ceil(seconds / 60)} minutes.`,
          zh: `操作过于频繁，请 ${Math.ceil(seconds / 60)} 分钟后再试。`,
        },
  otherOrigin: { en: "This request came from another site.", zh: "该请求来自其他网站，已被拒绝。" },
  unavailable: {
    en: "The site's storage is not answering just now. Try again in a moment.",
    zh: "站点的存储服务暂时没有响应，请稍后再试。",
  },
  DATABASE_FULL: {
    en: "The site's database is full, so nothing more can be stored. Its admin has to make room.",
    zh: "站点的数据库已满，无法再保存内容，需要管理员腾出空间。",
  },
  DAILY_LIMIT: {
    en: "The site has used up today's free allowance at Cloudflare. It is renewed at 00:00 UTC.",
    zh: "站点今天的 Cloudflare 免费额度已用完，将在北京时间 8:00（UTC 0:00）恢复。",
  },
  TOO_MANY_SUBREQUESTS: {
    en: "This took more calls than the site's Cloudflare plan allows at one go. Try a smaller part.",
    zh: "此操作的调用次数超出了站点 Cloudflare 套餐的单次上限，请分批再试。",
  },
  QUERY_TOO_HEAVY: {
    en: "This was too much for the site's database at one go. Try a smaller part.",
    zh: "此操作超出了站点数据库的单次处理能力，请分批再试。",
  },
  taskCancelled: { en: "This was cancelled.", zh: "任务已取消。" },
  taskFailed: { en: "This could not be finished. Try again.", zh: "任务未能完成，请重试。" },
  taskEnded: { en: "This has already ended.", zh: "任务已经结束。" },
  internal: { en: "Something went wrong on the site. Try again.", zh: "站点出错了，请重试。" },
} satisfies Messages;
