import type { Messages } from "#core/language.ts";

export const messages = {
  notFirstAccount: {
    en: "Only the site's first account can have short addresses.",
    zh: "只有站点的第一个账号可以使用短地址。",
  },
  noFrontPage: { en: "Choose the page to show as the front page.", zh: "请选择要作为首页的页面。" },

  yourBlog: { en: "Your blog's settings", zh: "博客设置" },
  title: { en: "The blog's title", zh: "博客名称" },
  description: { en: "The blog's description", zh: "博客简介" },
  icon: { en: "The blog's icon", zh: "博客图标" },
  footer: { en: "Footer", zh: "页脚" },
  language: { en: "The blog's language", zh: "博客语言" },
  look: { en: "Look", zh: "外观" },
  accent: { en: "Accent colour", zh: "强调色" },
  customCss: { en: "Custom CSS", zh: "自定义 CSS" },
  menu: { en: "Menu", zh: "菜单" },
  frontPage: { en: "Front page", zh: "首页" },
  frontPageSlug: { en: "The page shown as the front page", zh: "作为首页的页面" },
  shortAddresses: {
    en: "Short addresses (which take effect only for a site's first account)",
    zh: "短地址（仅对站点的第一个账号生效）",
  },
  keepLineBreaks: { en: "Keep single line breaks", zh: "保留单个换行" },
  countViews: { en: "Count views", zh: "访问统计" },
  newsletter: { en: "Newsletter", zh: "邮件订阅" },
} satisfies Messages;

export const frontPageNames = {
  profile: { en: "Your profile", zh: "个人简介" },
  posts: { en: "The newest posts", zh: "最新文章" },
  page: { en: "A page", zh: "指定页面" },
} satisfies Messages;
