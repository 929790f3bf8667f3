import { because } from "#core/imports/causes.ts";
import type { Messages, Text } from "#core/language.ts";
import { counted, number } from "#core/templates/counts.ts";

export const messages = {
  timeline: { en: "Timeline", zh: "时间线" },
  noEvents: { en: "There are no events here yet.", zh: "这里还没有事件。" },
  eventCount: (count: number): Text => ({ en: counted(count, "event"), zh: `共 ${number(count)} 条` }),
  allEvents: (count: number): Text => ({
    en: `${counted(count, "event")} in all`,
    zh: `全部 ${number(count)} 条`,
  }),
  onTimeline: (title: string): Text => ({ en: `Timeline: ${title}`, zh: `时间线：${title}` }),
  tooLong: because("tooLarge", { en: "It is too long to store.", zh: "内容过长，无法保存。" }),
  badLink: (link: string): Text =>
    because("brokenLink", {
      en: `Its link is not a web address, and was left out: ${link}`,
      zh: `链接不是有效的网址，没有导入：${link}`,
    }),
} satisfies Messages;
