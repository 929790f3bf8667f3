import { type Json, objectOf, parseJson, textOf } from "../blog/json.ts";
import { escapeHtml } from "../html/build.ts";

/** The HTML with each outermost block that `replacer` has a function for put through that function. */
function replaceBlocks(
  html: string,
  replacer: (name: string, settings: Json) => ((block: string) => string) | undefined,
): string {
  let result = "";
  let done = 0;
  let open: { start: number; depth: number; replace: (block: string) => string } | undefined;
  for (const { 0: mark, 1: closes, 2: name = "", 3: rest = "", index } of html.matchAll(
    /<!--\s+(\/?)wp:([\w/-]+)\s([^<>]*)-->/g,
  )) {
    const isWhole = rest.endsWith("/");
    if (!open && !closes) {
      const replace = replacer(name, objectOf(parseJson(rest.replace(/\/$/, ""))));
      if (replace) open = { start: index, depth: 0, replace };
    }
    if (!open) continue;
    if (!isWhole) open.depth += closes ? -1 : 1;
    if (open.depth > 0) continue;
    result += html.slice(done, open.start) + open.replace(html.slice(open.start, index + mark.length));
    done = index + mark.length;
    open = undefined;
  }
  // A block that is never closed runs to the end, as it does in WordPress.
  return open
    ? result + html.slice(done, open.start) + open.replace(html.slice(open.start))
    : result + html.slice(done);
}

/** By WordPress's own switch, or by the Block Visibility plugin's, which can also ask for a signed-in reader. */
function isHidden({ metadata, blockVisibility }: Json): boolean {
  if (objectOf(metadata).blockVisibility === false) return true;
  return /"hideBlock":true|"visibilityByRole":"(logged-in|user-role|users)"/.test(
    JSON.stringify(blockVisibility ?? ""),
  );
}

/** The HTML that readers saw. Each block that they did not is handed to `keep`. */
export function withoutHidden(html: string, keep: (block: string) => void): string {
  const remove = (block: string): string => {
    keep(block);
    return "";
  };
  return html.includes("blockVisibility")
    ? replaceBlocks(html, (_, settings) => (isHidden(settings) ? remove : undefined))
    : html;
}

function withContent(block: string, tags: string, content: unknown): string {
  const open = new RegExp(`<(${tags})(?:\\s[^<>]*)?>`).exec(block);
  const end = open ? block.lastIndexOf(`</${open[1]}>`) : -1;
  if (content === undefined || !open || end < open.index) return block;
  return block.slice(0, open.index + open[0].length) + textOf(content) + block.slice(end);
}

/** Of two attributes with one name, HTML takes the first. */
function withAttribute(block: string, tag: string, name: string, value: unknown): string {
  if (value === undefined) return block;
  return block.replace(
    new RegExp(`<${tag}(?=[\\s/>])`),
    () => `<${tag} ${name}="${escapeHtml(textOf(value))}"`,
  );
}

function overridden(name: string, block: string, given: Json): string {
  if (name === "button")
    return withAttribute(withContent(block, "a|button", given.text), "a", "href", given.url);
  if (name !== "image") return withContent(block, "p|h[1-6]|li|pre", given.content);
  const captioned = block.includes("<figcaption")
    ? block
    : block.replace("</figure>", "<figcaption></figcaption>$&");
  const pictured = withAttribute(withAttribute(captioned, "img", "src", given.url), "img", "alt", given.alt);
  return withContent(pictured, "figcaption", given.caption);
}

/** A synced pattern as one post shows it: `overrides` has that post's own values, under each block's name. */
export function withOverrides(pattern: string, overrides: Json): string {
  return replaceBlocks(pattern, (name, { metadata }) => {
    const { name: label, id, bindings } = objectOf(metadata);
    const key = [label, id].map(textOf).find((each) => Object.hasOwn(overrides, each));
    if (!bindings || key === undefined) return undefined;
    const given = objectOf(overrides[key]);
    return (block) => overridden(name, block, given.values ? objectOf(given.values) : given);
  });
}
