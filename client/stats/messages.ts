import type { Messages, Text } from "#core/language.ts";

export const messages = {
  title: { en: "Readers", zh: "访问统计" },
  period: { en: "Period", zh: "时间范围" },
  lastDays: (days: number): Text =>
    days === 365 ? { en: "A year", zh: "近一年" } : { en: `${days} days`, zh: `近 ${days} 天` },
  views: (count: string): Text => ({
    en: `${count} ${count === "1" ? "view" : "views"}`,
    zh: `${count} 次浏览`,
  }),
  viewsHeading: { en: "Views", zh: "浏览量" },
  today: (count: string): Text => ({ en: `${count} today`, zh: `今天 ${count} 次` }),
  chart: { en: "Views over time", zh: "浏览量趋势" },
  asTable: { en: "Show as a table", zh: "以表格查看" },
  date: { en: "Date", zh: "日期" },
  posts: { en: "Most read", zh: "热门文章" },
  post: { en: "Post", zh: "文章" },
  noPosts: { en: "No post was read in this period.", zh: "这段时间还没有人浏览文章。" },
  referrers: { en: "Where readers came from", zh: "访问来源" },
  site: { en: "Site", zh: "网站" },
  noReferrers: { en: "No reader followed a link from another site.", zh: "还没有从其他网站点进来的读者。" },
  off: {
    en: "Views are not being counted. Counting uses no script and no cookie, and stores no IP address.",
    zh: "访问统计未开启。统计不使用脚本和 Cookie，也不保存 IP 地址。",
  },
  start: { en: "Start counting", zh: "开启统计" },
  exactness: {
    en: "These are views of pages, not people: a reload counts again. Your own visits while signed in are left out, and so are feed readers and bots that say what they are. A few seconds of views can be lost when the site restarts.",
    zh: "这里统计的是页面浏览次数，不是访客人数，刷新会重复计数。你登录后的访问，以及 RSS 阅读器和可识别的爬虫，都不计入。站点重启时可能漏记最后几秒的浏览量。",
  },
} satisfies Messages;
