import type { Messages } from "#core/language.ts";

export const messages = {
  nameNeeded: { en: "Enter a name to comment.", zh: "请填写昵称。" },
  closed: { en: "Comments on this post are closed.", zh: "这篇文章已关闭评论。" },
  noParent: { en: "The comment you are replying to is not here.", zh: "你要回复的评论不存在。" },
  queueFull: {
    en: "Too many comments are waiting for the author. Try again later.",
    zh: "等待作者审核的评论过多，请稍后再试。",
  },
} satisfies Messages;
