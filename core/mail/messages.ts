import type { Messages } from "../language.ts";

export const messages = {
  untitled: (blog: string) => ({ en: `A new post from ${blog}`, zh: `“${blog}”的新文章` }),
  readOnline: { en: "Read on the web", zh: "在网页上阅读" },
  readOn: { en: "Continue reading", zh: "阅读全文" },
  seePicture: (alt: string) => ({
    en: alt ? `See the picture on the web: ${alt}` : "See the picture on the web",
    zh: alt ? `在网页上查看图片：${alt}` : "在网页上查看图片",
  }),
  seeDiagram: (labels: string) => ({
    en: `See the diagram on the web: ${labels}`,
    zh: `在网页上查看图表：${labels}`,
  }),
  video: { en: "Watch the video on the web", zh: "在网页上观看视频" },
  audio: { en: "Listen on the web", zh: "在网页上收听" },
  whySubscriber: (blog: string) => ({
    en: `You are getting this email because you subscribed to ${blog}.`,
    zh: `你收到这封邮件，是因为你订阅了“${blog}”。`,
  }),
  unsubscribe: { en: "Unsubscribe", zh: "退订" },
} satisfies Messages;
