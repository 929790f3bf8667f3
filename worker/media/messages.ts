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
    zh: "该文件正在使用中，删除后引用它的地方将无法显示。",
  },
} satisfies Messages;
