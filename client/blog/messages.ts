import type { Look } from "#core/blog/settings.ts";
import type { Messages, Text } from "#core/language.ts";

export const aboutLooks: Record<Look, Text> = {
  classic: { en: "One quiet column", zh: "简洁的单栏" },
  book: { en: "Serif type, set like print", zh: "宋体排版，首行缩进" },
  index: { en: "Dense, with room for code", zh: "紧凑，适合技术文章" },
  gallery: { en: "Led by cover pictures", zh: "以封面图为主" },
};

export const messages = {
  blog: { en: "Your blog", zh: "博客设置" },
  view: { en: "View blog", zh: "查看博客" },
  discard: { en: "Discard changes", zh: "放弃修改" },

  look: { en: "Look", zh: "外观" },
  accent: { en: "Accent colour", zh: "强调色" },
  accentHint: {
    en: "It is darkened or lightened as needed to stay readable.",
    zh: "会按需自动加深或调亮，保证文字清晰。",
  },
  looksOwn: { en: "Reset", zh: "恢复默认" },

  identity: { en: "Identity", zh: "基本信息" },
  title: { en: "Title", zh: "博客名称" },
  description: { en: "Description", zh: "博客简介" },
  descriptionHint: {
    en: "One line, also for feeds and link previews.",
    zh: "一句话即可，也会用于订阅源和链接预览。",
  },
  icon: { en: "Icon", zh: "图标" },
  iconHint: {
    en: "For browser tabs and home screens. A square PNG of about 512 pixels works best.",
    zh: "用于浏览器标签页和手机主屏幕，建议使用约 512 像素的正方形 PNG。",
  },
  uploadIcon: { en: "Upload", zh: "上传" },
  removeIcon: { en: "Remove", zh: "移除" },
  notImage: { en: "The icon must be a picture.", zh: "图标必须是图片。" },
  footer: { en: "Footer", zh: "页脚" },
  footerHint: {
    en: "Markdown, at the foot of every page: a copyright line, say, or an ICP number.",
    zh: "支持 Markdown，显示在每页底部，可填写版权声明或 ICP 备案号。",
  },
  language: { en: "Language of buttons and dates", zh: "按钮和日期的语言" },
  followReader: { en: "Follow the reader", zh: "跟随读者" },

  navigation: { en: "Navigation", zh: "导航" },
  frontPageShows: { en: "The front page shows", zh: "首页显示" },
  frontProfile: { en: "Your profile and a few posts", zh: "个人简介和几篇文章" },
  frontPosts: { en: "The newest posts, page by page", zh: "最新文章（分页）" },
  frontArticle: (title: string): Text => ({ en: `The page “${title}”`, zh: `页面：${title}` }),
  menu: { en: "Menu", zh: "菜单" },
  automaticMenu: (labels: string[]): Text => ({
    en: `Automatic: ${labels.join(", ")}`,
    zh: `自动生成：${labels.join("、")}`,
  }),
  editMenu: { en: "Arrange the menu", zh: "自定义菜单" },
  useAutomaticMenu: { en: "Use the automatic menu", zh: "恢复自动菜单" },
  addToMenu: { en: "Add to the menu", zh: "添加菜单项" },
  add: { en: "Add", zh: "添加" },
  otherLink: { en: "A link to anywhere", zh: "自定义链接" },
  builtIn: { en: "Lists", zh: "内置页面" },
  pages: { en: "Pages", zh: "页面" },
  tags: { en: "Tags", zh: "标签" },
  label: { en: "Label", zh: "名称" },
  itemLabel: (place: number): Text => ({ en: `Label of item ${place}`, zh: `第 ${place} 项的名称` }),
  itemAddress: (place: number): Text => ({ en: `Address of item ${place}`, zh: `第 ${place} 项的地址` }),
  moveUp: (place: number): Text => ({ en: `Move item ${place} up`, zh: `上移第 ${place} 项` }),
  moveDown: (place: number): Text => ({ en: `Move item ${place} down`, zh: `下移第 ${place} 项` }),
  removeItem: (place: number): Text => ({ en: `Remove item ${place}`, zh: `删除第 ${place} 项` }),

  options: { en: "Options", zh: "选项" },
  shortAddresses: { en: "Short addresses", zh: "短地址" },
  shortAddressesHint: (slug: string): Text => ({
    en: `/posts/tea and /about, without /@${slug}. Old links keep working.`,
    zh: `使用 /posts/tea、/about 这样的地址，省去 /@${slug}。旧链接仍然有效。`,
  }),
  keepLineBreaks: { en: "Keep single line breaks", zh: "保留单个换行" },
  keepLineBreaksHint: {
    en: "One Enter starts a new line, as in a poem. This applies to existing posts too.",
    zh: "按一次回车即换行。保存后，已有文章也会随之更新。",
  },
  countViews: { en: "Count views", zh: "访问统计" },
  countViewsHint: {
    en: "With no script, no cookie and no stored IP address.",
    zh: "不使用脚本和 Cookie，也不保存 IP 地址。",
  },
  newsletter: { en: "Newsletter", zh: "邮件订阅" },
  newsletterHint: {
    en: "Readers can subscribe to get your posts by email.",
    zh: "读者可以订阅，通过邮件收到你的文章。",
  },

  customCss: { en: "Custom CSS", zh: "自定义 CSS" },
  cssRules: { en: "Rules", zh: "样式规则" },
  cssHint: {
    en: "Pictures and fonts must be your own uploads. These names are a good start:",
    zh: "图片和字体需要先上传到媒体库。可以从这些变量和类名入手：",
  },
  leftOut: { en: "These parts are left out. The rest applies.", zh: "以下部分不会生效，其余照常。" },
  onLine: (line: number, message: string): Text => ({
    en: `Line ${line}: ${message}`,
    zh: `第 ${line} 行：${message}`,
  }),

  preview: { en: "Preview", zh: "预览" },
  page: { en: "Page", zh: "页面" },
  frontPage: { en: "Front page", zh: "首页" },
  aPost: { en: "A post", zh: "文章" },
  archive: { en: "Archive", zh: "归档" },
  screen: { en: "Screen", zh: "屏幕" },
  desktop: { en: "Desktop", zh: "电脑" },
  phone: { en: "Phone", zh: "手机" },
  colours: { en: "Colours", zh: "配色" },
  light: { en: "Light", zh: "浅色" },
  dark: { en: "Dark", zh: "深色" },
} satisfies Messages;
