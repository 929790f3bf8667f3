import type { Messages, Text } from "#core/language.ts";

export const messages = {
  unsaved: { en: "Unsaved", zh: "未保存" },
  saving: { en: "Saving…", zh: "正在保存…" },
  saveFailed: { en: "Saving failed. ", zh: "保存失败。" },
  copyFound: (time: string): Text => ({
    en: `This browser holds an unsaved draft from ${time}.`,
    zh: `此浏览器中有一份未保存的草稿（${time}）。`,
  }),
  restoreCopy: { en: "Restore draft", zh: "恢复草稿" },
  discardCopy: { en: "Discard draft", zh: "丢弃草稿" },
  unprotected: {
    en: "This browser cannot keep a copy of your text in case it crashes, so save often.",
    zh: "此浏览器无法暂存草稿，意外关闭时内容会丢失，请及时保存。",
  },
  conflict: {
    en: "Conflict: this was saved in another tab or on another device while you were editing. Choose what to keep.",
    zh: "保存冲突：在你编辑期间，另一个标签页或设备保存了新内容。请选择要保留的版本。",
  },
  mine: { en: "Mine", zh: "当前版本" },
  theirs: { en: "Theirs", zh: "云端版本" },
  keepMine: { en: "Keep mine", zh: "保留当前版本" },
  useTheirs: { en: "Use theirs", zh: "使用云端版本" },
  keepBoth: { en: "Keep both", zh: "两者都保留" },
} satisfies Messages;
