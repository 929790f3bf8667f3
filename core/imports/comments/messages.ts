import type { Messages } from "../../language.ts";
import { because } from "../causes.ts";

export const messages = {
  noComments: because("comments", { en: "No comments were found in it.", zh: "其中没有找到评论。" }),
  noAddress: because("comments", {
    en: "The export does not say which page this comment was on.",
    zh: "导出文件没有说明这条评论属于哪个页面。",
  }),
} satisfies Messages;
