import type { Messages } from "../../language.ts";

export const messages = {
  commentElsewhere: {
    en: "This is a comment you left on someone else's post. It belongs to that post, so it is not restored.",
    zh: "这是你在别人文章下发表的评论，它属于那篇文章，因此不予恢复。",
  },
  repeatedId: (name: string, id: number) => ({
    en: `${name} is damaged: two of its records have the id ${id}.`,
    zh: `${name} 已损坏：有两条记录的 id 都是 ${id}。`,
  }),
} satisfies Messages;
