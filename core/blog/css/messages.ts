import type { Messages, Text } from "../../language.ts";
import { limits } from "../../limits.ts";

export const messages = {
  unreadable: {
    en: "This could not be read as CSS. Check its brackets, quotation marks and semicolons.",
    zh: "这里的 CSS 无法解析，请检查括号、引号和分号。",
  },
  tooDeep: {
    en: `Brackets are nested more than ${limits.customCssNestingLevels} deep, so none of the CSS is used.`,
    zh: `括号嵌套超过 ${limits.customCssNestingLevels} 层，整段 CSS 都不会生效。`,
  },
  otherAddress: {
    en: "url() takes only an upload (/static/media/…) or a data:image address. Add the file in Media first.",
    zh: "url() 只能使用已上传的文件（/static/media/…）或 data:image 地址，请先到媒体库上传。",
  },
  importRule: {
    en: "@import is not allowed. Paste the rules here instead.",
    zh: "不支持 @import，请把规则直接粘贴到这里。",
  },
  notAllowed: (name: string): Text => ({ en: `${name} is not allowed here.`, zh: `这里不支持 ${name}。` }),
} satisfies Messages;

/** Thrown for a rule or a declaration that is left out. The rest of the CSS still applies. */
export class Refusal extends Error {
  readonly text: Text;

  constructor(text: Text) {
    super(text.en);
    this.text = text;
  }
}
