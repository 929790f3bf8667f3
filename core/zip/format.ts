/** The numbers of the ZIP format (PKWARE's APPNOTE) that writing and reading share. */

export const signatures = {
  localHeader: 0x04034b50,
  descriptor: 0x08074b50,
  centralHeader: 0x02014b50,
  zip64End: 0x06064b50,
  zip64Locator: 0x07064b50,
  end: 0x06054b50,
} as const;

/** The length of each record, without its name, extra fields and comment. */
export const fixedBytes = {
  localHeader: 30,
  centralHeader: 46,
  zip64End: 56,
  zip64Locator: 20,
  end: 22,
} as const;

export const flags = { encrypted: 0x1, descriptor: 0x8, utf8: 0x800 } as const;

export const extraFields = { zip64: 0x0001, timestamp: 0x5455, unicodePath: 0x7075 } as const;

export const STORED = 0;
export const DEFLATED = 8;
export const DEFLATE64 = 9;

/** The system in "version made by" whose attributes hold a file mode. */
export const UNIX = 3;

/** A field that holds its highest value says that the real one is in a ZIP64 record. */
export const MAX_16 = 0xffff;
export const MAX_32 = 0xffffffff;
