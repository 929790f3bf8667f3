import type { Messages, Text } from "#core/language.ts";
import { counted, number } from "#core/templates/counts.ts";

export const messages = {
  timeline: { en: "Timeline", zh: "时间线" },
  noEvents: { en: "There are no events here yet.", zh: "这里还没有记录。" },
  eventCount: (count: number): Text => ({ en: counted(count, "event"), zh: `共 ${number(count)} 条` }),
  allEvents: (count: number): Text => ({
    en: `${counted(count, "event")} in all`,
    zh: `全部 ${number(count)} 条`,
  }),
} satisfies Messages;
