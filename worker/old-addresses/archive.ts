import { sql } from "drizzle-orm";
import type { RecordOf } from "#core/archive/record-sets.ts";
import { limits } from "#core/limits.ts";
import { isTarget } from "#core/old-addresses.ts";
import { recordSet } from "../platform/record-set.ts";
import { restoreRows } from "../platform/restore.ts";
import { oldAddresses } from "./table.ts";

const { id, userId, path, target } = oldAddresses;

const notAnAddress = {
  en: "This old address is too long, or does not lead to a page of the blog.",
  zh: "这个旧地址过长，或没有指向博客中的页面。",
};

export const oldAddressesSet = recordSet({
  name: "oldAddresses",
  tables: [oldAddresses],
  fields: { path, target },
  from: (owner) => sql`${oldAddresses} where ${userId} = ${owner}`,
  orderBy: [id],
  records: (rows) => rows,
  personal: {},
  // An old address alone neither keeps a file nor makes it public.
  uploads: [],
  restore: restoreRows({
    table: oldAddresses,
    key: ["path"],
    compared: ["target"],
    toRow(record: RecordOf<"oldAddresses">, { relinkAddress, skip }) {
      const target = record.target.startsWith("/static/") ? relinkAddress(record.target) : record.target;
      if (isTarget(target) && Math.max(record.path.length, target.length) <= 2 * limits.addressCharacters)
        return { path: record.path, target };
      skip(record.path, notAnAddress);
      return null;
    },
    nameOf: (row) => row.path,
    proseOf: null,
    isPublic: false,
  }),
});
