import type { Messages } from "../../../language.ts";
import { because } from "../../causes.ts";
import { listed } from "../../listed.ts";

export const messages = {
  imageNotFound: (address: string) =>
    because("missingFile", {
      en: `Image not found: ${address}`,
      zh: `找不到图片：${address}`,
    }),
  linksNotFound: (addresses: readonly string[]) =>
    because("brokenLink", {
      en: `These links lead to nothing that was imported: ${listed.en(addresses)}`,
      zh: `以下链接的目标不在导入的内容中：${listed.zh(addresses)}`,
    }),
  nearestChosen: (name: string, path: string) =>
    because("brokenLink", {
      en: `More than one file is named ${name}; the nearest was used: ${path}`,
      zh: `有多个文件名为 ${name}，已使用最近的一个：${path}`,
    }),
  foundElsewhere: (address: string, path: string) =>
    because("brokenLink", {
      en: `Nothing is at ${address}; a file of that name was used: ${path}`,
      zh: `${address} 不存在，已使用同名文件：${path}`,
    }),
} satisfies Messages;
