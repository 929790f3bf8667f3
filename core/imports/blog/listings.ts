import type { Source } from "../reader.ts";
import type { AddressTarget, SourceAddress } from "../records.ts";
import { notebook } from "./notes.ts";

export const address = (path: string, target: AddressTarget): SourceAddress => ({
  type: "address",
  path,
  target,
});

/** The front page of a blog that lived under `home`, and its feeds, whose paths are given from there. */
export function homeAddresses(home: string, feeds: string[]): SourceAddress[] {
  return [address(home, { to: "home" }), ...feeds.map((feed) => address(home + feed, { to: "feed" }))];
}

/** Many posts share a tag or a month. Each address is given with the first of them, whose key is `postKey`. */
export function firstSeen(source: Source, postKey: string, addresses: SourceAddress[]): SourceAddress[] {
  const givenBy = notebook<string>(source.notes, "address given by");
  return addresses.filter(({ path }) => {
    const first = givenBy.get(path);
    if (first === undefined) givenBy.set(path, postKey);
    return (first ?? postKey) === postKey;
  });
}

/** The lists of a year and of its month, for a date that starts `2023-04`. */
export function monthAddresses(base: string, date: string): SourceAddress[] {
  const [, year, month] = /^([12]\d{3})\D(\d\d)/.exec(date) ?? [];
  if (!year) return [];
  return [
    address(`${base}${year}/`, { to: "month", month: year }),
    address(`${base}${year}/${month}/`, { to: "month", month: `${year}-${month}` }),
  ];
}
