import { type Json, objectOf, parseJson } from "./json.ts";
import { messages } from "./messages.ts";
import { unreadable } from "./post.ts";

/** A string runs to the first quote that something of JSON's own follows. */
const stringsAndLitter =
  /"((?:[^"\\]|\\[\s\S]|"(?!\s*(?:[:}\]]|,\s*(?:["{}[\]\d/]|$))))*)("|\\?$)|,(?=\s*[}\]])|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/g;

/** Mends what editing by hand leaves: raw line ends and quotes, lone backslashes, comments, a last comma. */
function repair(text: string): string {
  return text.replace(stringsAndLitter, (_, content: string | undefined, close: string) => {
    if (content === undefined) return "";
    const escaped = content.replace(
      /(\\(?:["\\/bfnrt]|u[\da-fA-F]{4}))|\\(')|[\\"\p{Cc}]/gu,
      (bad, sound, apostrophe) => sound ?? apostrophe ?? JSON.stringify(bad).slice(1, -1),
    );
    return `"${escaped}${close}`;
  });
}

export interface Row {
  fields: Json;
  wasRepaired: boolean;
}

/** A row is read whole or not at all, since the part that is lost could be the one that makes it private. */
export function parseRow(text: string, isCut: boolean): Row {
  const sound = parseJson(text);
  const value = sound ?? (isCut ? undefined : parseJson(repair(text)));
  if (value !== undefined) return { fields: objectOf(value), wasRepaired: sound === undefined };
  const title = /"title"\s*:\s*"([^"]{0,100})/.exec(text)?.[1]?.toWellFormed() ?? "";
  throw unreadable(isCut ? messages.entryTooLarge(title) : messages.damaged(title));
}
