// What the renderer and the editor's live preview must read alike. The two use different parsers.

/** Whether `ahead` starts with the `==` of marked text. The signs in `a==b` and `===` are not that. */
export function isMarkSign(before: string, ahead: string): boolean {
  if (before === "=" || !/^==(?!=)/.test(ahead)) return false;
  return !(/\w/.test(before) && /^==\w/.test(ahead));
}

/** The next `$` with no backslash before it. A formula holds no other, which keeps the search linear. */
function nextDollar(text: string, from: number, end: number): number {
  for (let index = from; index < end; index++) {
    if (text[index] === "\\") index++;
    else if (text[index] === "$") return index;
  }
  return -1;
}

/** Chinese has no spaces to show that two dollars belong to jQuery or a shell, but its sentences do. */
function isChineseProse(tex: string): boolean {
  const characters = tex.match(/\p{sc=Han}/gu)?.length ?? 0;
  return characters > 0 && !/[=^+]|(?<!\\)_/.test(tex) && (characters > 4 || /[，。；：“”]/.test(tex));
}

/** PHP's `$_POST`, a shell's `$JAVA_HOME`, or a line of a script that ends where a variable is read. */
export const VARIABLE = /^(?:[A-Z]{3,})?\\?_[A-Z]{3}|\n[ \t]*[A-Za-z]{3,}=$/;

/** Tells `$x_1$` from prices (`$5 or $10`), variables (`$HOME/$USER`) and dollars around other markup. */
function isFormula(tex: string, preceding: string, following: string): boolean {
  // A command settles it, so that posts written for MathJax keep their `$ \alpha $`.
  if (/\\[a-z]{2}/i.test(tex)) return true;
  if (VARIABLE.test(tex)) return false;
  if (/^[\s"“”#]|^\.[a-z]|\s$/.test(tex) || /\d/.test(preceding + following) || isChineseProse(tex))
    return false;
  return !(/[a-z_{(]/i.test(following) && /[^\w)}\]]$/.test(tex));
}

export interface Formula {
  tex: string;
  marker: "$" | "$$";
  end: number;
}

/** The formula that starts at `start` in a paragraph and ends by `limit`, if one does. */
export function formulaAt(text: string, start: number, limit = text.length): Formula | undefined {
  if (text[start] !== "$") return undefined;
  const marker = text[start + 1] === "$" ? "$$" : "$";
  const close = nextDollar(text, start + marker.length, limit);
  const end = close + marker.length;
  if (close < 0 || end > limit || !text.startsWith(marker, close)) return undefined;

  const tex = text.slice(start + marker.length, close);
  if (!tex.trim() || /`|\]\([/#<h]|<\/?[a-z]+(?:>| [a-z]+=)/.test(tex)) return undefined;
  if (marker === "$" && !isFormula(tex, text[start - 1] ?? "", text[end] ?? "")) return undefined;
  return { tex, marker, end };
}

export interface FenceInfo {
  language: string;
  title: string;
}

/** Reads what follows a code fence, such as `js title="app.js"`. */
export function fenceInfo(info: string): FenceInfo {
  const title = /(?:^|[\s{,])title=(?:"([^"]*)"|'([^']*)'|([^\s,}]+))/.exec(info);
  const beforeTitle = info.slice(0, title?.index);
  return {
    language: /^[\s{.]*([\w#+-]{1,30})/.exec(beforeTitle)?.[1]?.toLowerCase() ?? "",
    title: (title?.[1] ?? title?.[2] ?? title?.[3] ?? "").trim(),
  };
}
