import type { Messages } from "../../../language.ts";
import { because } from "../../causes.ts";

export const messages = {
  unreadableConfig: because("oldAddresses", {
    en: "Part of these settings could not be read, so old addresses may follow the generator's defaults.",
    zh: "部分配置无法读取，旧地址可能按生成器的默认规则推算。",
  }),
  noConfig: because("oldAddresses", {
    en: "No hugo.toml or config.toml was found beside the content, so the blog's title is not known and old addresses follow Hugo's defaults.",
    zh: "内容目录旁没有找到 hugo.toml 或 config.toml，因此无法得知博客标题，旧地址按 Hugo 的默认规则推算。",
  }),
  menuInCode: because("menu", {
    en: "The old site's settings give no menu. The links that this template showed can be added on the Blog page.",
    zh: "旧站点的配置中没有菜单。这个模板里显示的链接，可以在“博客设置”中重新添加。",
  }),
  menuInTheme: because("menu", {
    en: "The old site's menu is in its theme, which is not in the upload. Add its links on the Blog page.",
    zh: "旧站点的菜单在主题中，而上传的内容里没有这个主题。可以在“博客设置”中重新添加这些链接。",
  }),
  otherTimeZone: (site: string, author: string) =>
    because("date", {
      en: `The old site's time zone is ${site}, but dates with no zone were read in yours, ${author}. To change that, undo the import, set the zone in your profile and import again.`,
      zh: `旧站点的时区是 ${site}，但未注明时区的日期已按你的时区 ${author} 读取。如需更改，请撤销导入，在个人资料中设置时区后重新导入。`,
    }),
  noSuchDay: (written: string, used: string) =>
    because("date", {
      en: `Its name has the date ${written}, which does not exist, so it is dated ${used}.`,
      zh: `文件名中的日期 ${written} 不存在，已改为 ${used}。`,
    }),
} satisfies Messages;
