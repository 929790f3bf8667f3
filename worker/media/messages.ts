import type { Messages, Text } from "#core/language.ts";
import { formatBytes } from "#core/units.ts";

export const messages = {
  notOwnImage: { en: "Choose an image from your own uploads.", zh: "请从你自己上传的图片中选择。" },
  overQuota: (leftBytes: number): Text => ({
    en: `This file does not fit your quota, which has ${formatBytes(leftBytes)} left. Delete some uploads, or ask the admin for more.`,
    zh: `存储空间不足，仅剩 ${formatBytes(leftBytes)}。请删除一些文件，或请管理员增加配额。`,
  }),
  inUse: {
    en: "This file is in use. Deleting it breaks the places that show it.",
    zh: "该文件正在使用中，删除后，引用的位置将无法显示。",
  },
  noFilename: {
    en: "Give the file a name, as `filename` in the address.",
    zh: "请在地址中用 filename 参数提供文件名。",
  },
  notOneFile: (count: number): Text => ({
    en: `The form must hold exactly one file, and it holds ${count}.`,
    zh: `表单中必须恰好有一个文件，当前有 ${count} 个。`,
  }),
} satisfies Messages;
