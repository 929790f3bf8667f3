import { SatchelError } from "#core/errors.ts";
import { limits } from "#core/limits.ts";
import { formatBytes } from "#core/units.ts";
import { invalid } from "../platform/errors.ts";

export const emptyUpload = (): SatchelError =>
  invalid({ en: "Send the file to import as the request's body.", zh: "请把要导入的文件作为请求正文发送。" });

export const wrongLength = (bytes: number): SatchelError =>
  invalid({
    en: `The body must be exactly ${bytes} bytes long.`,
    zh: `请求正文的长度必须正好是 ${bytes} 字节。`,
  });

export const partsMissing = (first: number): SatchelError =>
  new SatchelError(409, "UPLOAD_INCOMPLETE", {
    en: `Part ${first} of the file has not arrived.`,
    zh: `文件的第 ${first} 部分尚未上传。`,
  });

export const uploadGone = (): SatchelError =>
  new SatchelError(404, "UPLOAD_GONE", {
    en: "The file that was sent is no longer here. Send it again.",
    zh: "上传的文件已不存在，请重新上传。",
  });

export const tooManyWaiting = (): SatchelError =>
  new SatchelError(
    429,
    "TOO_MANY_REQUESTS",
    {
      en: `You have ${limits.importsWaiting} imports waiting. Let one finish first.`,
      zh: `你已有 ${limits.importsWaiting} 个导入在排队，请等其中一个完成。`,
    },
    { retryAfter: 5 },
  );

export const unrecognised = (filename: string): SatchelError =>
  new SatchelError(400, "IMPORT_UNRECOGNISED", {
    en: `${filename} holds nothing that Satchel can import: Markdown files, an export from WordPress, Ghost, Blogger, Medium or Substack, an RSS or Atom feed, comments from Disqus, Twikoo or Waline, or a Satchel archive.`,
    zh: `${filename} 中没有可导入的内容。支持 Markdown 文件，WordPress、Ghost、Blogger、Medium 或 Substack 的导出文件，RSS 或 Atom 订阅源，Disqus、Twikoo 或 Waline 的评论，以及 Satchel 归档。`,
  });

export const notAnArchive = (filename: string): SatchelError =>
  new SatchelError(400, "NOT_AN_ARCHIVE", {
    en: `${filename} is not a Satchel archive, and only an archive can replace or be taken in part. Nothing was imported.`,
    zh: `${filename} 不是 Satchel 归档。只有归档才能用于替换或部分恢复，本次没有导入任何内容。`,
  });

export const nestedTooDeep = (): SatchelError =>
  new SatchelError(413, "ZIP_TOO_LARGE", {
    en: `The ZIP has ZIPs inside it more than ${limits.importZipDepth} levels deep. Unpack it first.`,
    zh: `ZIP 的嵌套超过了 ${limits.importZipDepth} 层，请先解压。`,
  });

export const badGzip = (filename: string): SatchelError =>
  new SatchelError(413, "ZIP_TOO_LARGE", {
    en: `${filename} is cut short, or unpacks to more than ${limits.importUnpackedRatio} times its size. Unpack it first.`,
    zh: `${filename} 不完整，或解压后超过自身大小的 ${limits.importUnpackedRatio} 倍，请先解压。`,
  });

export const nothingImported = (filename: string): SatchelError =>
  new SatchelError(400, "IMPORT_EMPTY", {
    en: `Nothing in ${filename} could be imported. The report says why.`,
    zh: `${filename} 中没有任何内容能够导入，原因见报告。`,
  });

export const tooManyInnerZips = (): SatchelError =>
  new SatchelError(413, "ZIP_TOO_LARGE", {
    en: `The ZIP holds more than ${limits.importInnerZips} other ZIPs. Unpack them first.`,
    zh: `ZIP 中包含的其他 ZIP 超过了 ${limits.importInnerZips} 个，请先解压。`,
  });

export const overQuota = (roomBytes: number): SatchelError =>
  new SatchelError(413, "QUOTA_EXCEEDED", {
    en: `The files to import need more than the ${formatBytes(roomBytes)} left of your storage. No post was imported. Make room or ask the admin for more, then import again.`,
    zh: `要导入的文件超过了你剩余的 ${formatBytes(roomBytes)} 存储空间，没有导入任何文章。请腾出空间或请管理员增加配额，然后重新导入。`,
  });

export const importFailed = (): SatchelError =>
  new SatchelError(500, "IMPORT_FAILED", {
    en: "The import stopped because of a fault on the site. Send it again: what is already here will not be added twice.",
    zh: "导入因站点故障而中断。请重新导入，已导入的内容不会重复。",
  });

export const cancelled = (): SatchelError =>
  new SatchelError(409, "IMPORT_CANCELLED", { en: "You cancelled it.", zh: "你已取消。" });

export const alreadyEnded = (): SatchelError =>
  new SatchelError(409, "TASK_ENDED", { en: "It has already ended.", zh: "任务已经结束。" });

export const cannotUndo = (): SatchelError =>
  new SatchelError(409, "CANNOT_UNDO", {
    en: "Only an import that has ended, and has not been undone, can be undone.",
    zh: "只能撤销已经结束且尚未撤销的导入。",
  });
