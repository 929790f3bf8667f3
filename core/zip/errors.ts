import { SatchelError } from "../errors.ts";

export const notZip = (): SatchelError =>
  new SatchelError(400, "ZIP_INVALID", {
    en: "This is not a ZIP file, or its end is cut off.",
    zh: "这不是 ZIP 文件，或者文件末尾不完整。",
  });

export const damagedDirectory = (): SatchelError =>
  new SatchelError(400, "ZIP_INVALID", {
    en: "The ZIP's list of files is damaged.",
    zh: "ZIP 的文件目录已损坏。",
  });

export const splitZip = (): SatchelError =>
  new SatchelError(400, "ZIP_UNSUPPORTED", {
    en: "This is one part of a split ZIP. Pack the files into a single ZIP.",
    zh: "这是分卷 ZIP 的其中一卷，请把文件打包成单个 ZIP。",
  });

export const overlappingEntry = (name: string): SatchelError =>
  new SatchelError(400, "ZIP_INVALID", {
    en: `${name} overlaps another part of the ZIP.`,
    zh: `${name} 与 ZIP 中的其他内容重叠。`,
  });

export const tooManyEntries = (most: number): SatchelError =>
  new SatchelError(413, "ZIP_TOO_LARGE", {
    en: `The ZIP holds more than ${most} entries.`,
    zh: `ZIP 中的条目超过了 ${most} 个。`,
  });

export const unpacksTooLarge = (most: string): SatchelError =>
  new SatchelError(413, "ZIP_TOO_LARGE", {
    en: `The ZIP unpacks to more than ${most}.`,
    zh: `ZIP 解压后超过了 ${most}。`,
  });

export const encryptedEntry = (name: string): SatchelError =>
  new SatchelError(400, "ZIP_UNSUPPORTED", {
    en: `${name} is encrypted. Make the ZIP again without a password.`,
    zh: `${name} 已加密，请重新打包，不要设置密码。`,
  });

export const unknownMethod = (name: string, method: number): SatchelError =>
  new SatchelError(400, "ZIP_UNSUPPORTED", {
    en: `${name} is compressed with method ${method}. Make the ZIP again with Deflate or no compression.`,
    zh: `${name} 使用了不支持的压缩方式（${method}），请改用 Deflate 或不压缩重新打包。`,
  });

export const deflate64 = (): SatchelError =>
  new SatchelError(400, "ZIP_UNSUPPORTED", {
    en: "This ZIP is compressed with Deflate64, as Windows does with large ones, and cannot be read. Unpack it and import the folder instead.",
    zh: "这个 ZIP 使用了 Deflate64 压缩（Windows 压缩大文件时会使用），无法读取。请先解压，再导入整个文件夹。",
  });

export const damagedEntry = (name: string): SatchelError =>
  new SatchelError(400, "ZIP_ENTRY_DAMAGED", {
    en: `${name} is damaged: it does not match the size and checksum that the ZIP records.`,
    zh: `${name} 已损坏：内容与 ZIP 记录的大小或校验值不符。`,
  });
