import type { Messages, Text } from "../language.ts";

export const messages = {
  contents: { en: "Contents", zh: "目录" },
  done: { en: "Done", zh: "已完成" },
  toDo: { en: "To do", zh: "未完成" },
  backToText: { en: "Back to the text", zh: "返回正文" },
  progress: { en: "Progress", zh: "进度" },
  details: { en: "Details", zh: "详情" },
  note: { en: "Note", zh: "说明" },
  tip: { en: "Tip", zh: "提示" },
  important: { en: "Important", zh: "重要" },
  warning: { en: "Warning", zh: "警告" },
  caution: { en: "Caution", zh: "注意" },
  diagramWrong: (line: number, reason: string): Text => ({
    en: `This diagram has a mistake on line ${line}: ${reason}`,
    zh: `图表第 ${line} 行有误：${reason}`,
  }),
  diagramUnknown: {
    en: "Satchel does not draw this kind of diagram. Start with a kind such as flowchart or sequenceDiagram.",
    zh: "不支持这种图表。第一行请写明类型，如 flowchart 或 sequenceDiagram。",
  },
  diagramTooLarge: {
    en: "This diagram is too large to draw. Split it up.",
    zh: "图表太大，无法绘制，请拆成几张。",
  },
  tooManyDiagrams: {
    en: "This post has more diagrams than can be drawn. Split it up.",
    zh: "这篇文章的图表太多，后面的无法绘制，请拆成几篇。",
  },
  diagramFailed: { en: "This diagram could not be drawn.", zh: "这张图表无法绘制。" },
} satisfies Messages;
