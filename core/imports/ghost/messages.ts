import type { Messages } from "../../language.ts";
import { because } from "../causes.ts";

export const messages = {
  emailOnly: because("notPublic", {
    en: "It was only for email, so it came in as private.",
    zh: "它原本只通过邮件发送，已导入为私密文章。",
  }),
  privateSite: because("notPublic", {
    en: "The whole site had a password, so it came in as private.",
    zh: "原站点设有访问密码，已导入为私密文章。",
  }),
  withheldLeftOut: (start: string) =>
    because("hidden", {
      en: `A card shown only in email or to members was left out, so that it cannot become public: “${start}”`,
      zh: `有一张卡片只在邮件中或只对会员显示，为避免公开已略去：“${start}”`,
    }),
  withheldKept: because("hidden", {
    en: "It holds cards that were shown only in email or to members. Check them before you publish it.",
    zh: "其中有只在邮件中或只对会员显示的卡片，公开发布前请先检查。",
  }),
  unknownCard: (type: string) =>
    because("changed", {
      en: `It has a card of the unknown type “${type}”. Check that part of the post.`,
      zh: `其中有未知类型“${type}”的卡片，请检查这部分内容。`,
    }),
  internalTags: (names: string[]) =>
    because("noPlace", {
      en: `Internal tags were left out, because every tag here is public: ${names.join(", ")}.`,
      zh: `这里的标签都是公开的，因此略去了内部标签：${names.join("、")}。`,
    }),
  codeInjection: because("noPlace", {
    en: "Its injected code was left out: posts here run no scripts or styles.",
    zh: "已略去它注入的代码：这里的文章不运行脚本和样式。",
  }),
} satisfies Messages;
