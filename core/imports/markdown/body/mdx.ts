import { limits } from "../../../limits.ts";
import { escaped, voidElements } from "../../../markdown/tree.ts";
import { isTable } from "../front-matter/fields.ts";
import { type Constants, constantsIn, valueOfExpression } from "../front-matter/script.ts";
import { asBlock, type Converted, textOf } from "./call.ts";
import { replaceInProse } from "./code.ts";
import { convertComponent } from "./components.ts";
import type { BodyContext } from "./context.ts";
import { unseenComment } from "./hidden.ts";
import { type MdxNode, parseMdx, splitScript } from "./mdx-parse.ts";
import { messages } from "./messages.ts";
import { hiddenComment, htmlComment, inlineHtml, paragraphs } from "./write.ts";

const startOf = (node: MdxNode): number => node.position?.start.offset ?? 0;
const endOf = (node: MdxNode): number => node.position?.end.offset ?? 0;

/** Replaces the JSX and the expressions in a text, and leaves every other byte as it is. */
class MdxConverter {
  /** Components that did something of their own, by whether what they held could be kept. */
  readonly unknown = { unwrapped: new Set<string>(), leftOut: new Set<string>() };
  readonly #text: string;
  readonly #constants: Constants;
  readonly #context: BodyContext;
  #depth = 0;

  constructor(text: string, constants: Constants, context: BodyContext) {
    this.#text = text;
    this.#constants = constants;
    this.#context = context;
  }

  /** The text from `start` to `end`, which holds the nodes. */
  span(nodes: MdxNode[], start: number, end: number): string {
    let result = "";
    let copied = start;
    for (const node of nodes) {
      const converted = this.#node(node);
      result += this.#text.slice(copied, startOf(node));
      result +=
        typeof converted === "string"
          ? converted
          : asBlock(converted.block, this.#text, startOf(node), endOf(node));
      copied = endOf(node);
    }
    return result + this.#text.slice(copied, end);
  }

  #source(node: MdxNode): string {
    return this.#text.slice(startOf(node), endOf(node));
  }

  #node(node: MdxNode): NonNullable<Converted> {
    if (this.#depth > limits.markdownNestingLevels) return this.#source(node);
    this.#depth++;
    let converted: NonNullable<Converted> = this.#source(node);
    if (node.type === "mdxJsxFlowElement" || node.type === "mdxJsxTextElement")
      converted = this.#element(node);
    else if (node.type === "mdxFlowExpression" || node.type === "mdxTextExpression")
      converted = this.#expression(node);
    else if (node.children) converted = this.span(node.children, startOf(node), endOf(node));
    this.#depth--;
    return converted;
  }

  #leaveOut(node: MdxNode, name: string): string {
    this.unknown.leftOut.add(name);
    this.#context.omitted.push(this.#source(node));
    return htmlComment(this.#source(node).replace(/\s*\n\s*/g, " "));
  }

  #expression(node: MdxNode): string {
    const source = this.#source(node);
    const code = source.slice(1, -1).trim();
    const comment = /^\/\*(.*)\*\/$/s.exec(code)?.[1];
    if (comment !== undefined) return unseenComment(comment, this.#context);
    const value = /\)$/.test(code) ? undefined : valueOfExpression(code, this.#constants);
    if (typeof value === "string") return value.replace(/[<*_[{`]/g, "\\$&");
    // MDX 1 showed braces in a sentence as they were.
    const isText =
      node.type === "mdxTextExpression" && !this.#constants.has(code) && !/=>|^\w+[.(]\w|^new /.test(code);
    return isText ? source : code ? this.#leaveOut(node, source.replace(/\s+/g, " ").slice(0, 40)) : "";
  }

  /** MDX has no indented code, so what an element holds may be indented to any depth. */
  #content({ children = [], type }: MdxNode): string {
    const [first, last] = [children[0], children.at(-1)];
    if (!first || !last) return "";
    if (type === "mdxJsxTextElement") return this.span(children, startOf(first), endOf(last));
    const blocks = children.map((child) => {
      const converted = this.#node(child);
      const indent = new RegExp(`\\n[ \\t]{0,${(child.position?.start.column ?? 1) - 1}}`, "g");
      return typeof converted === "string" ? converted.replace(indent, "\n").trim() : converted.block;
    });
    return paragraphs(...blocks);
  }

  #properties(node: MdxNode): Map<string, unknown> {
    const entries = (node.attributes ?? []).flatMap((attribute): [string, unknown][] => {
      if (attribute.type !== "mdxJsxAttribute") return [];
      // The parser was given some signs as `x`, so values are taken from the text itself.
      const source = this.#source(attribute);
      const [, name = "", mark, value = ""] = /^[:@]?([\w:.-]+)\s*(?:=\s*(.)(.*).)?$/s.exec(source) ?? [];
      const isCode = mark === "{" || source.startsWith(":");
      return [
        [name.toLowerCase(), isCode ? valueOfExpression(value, this.#constants) : mark ? value : "true"],
      ];
    });
    return new Map(entries);
  }

  #html(node: MdxNode, name: string, properties: Map<string, unknown>): NonNullable<Converted> {
    const style = properties.get("style");
    if (isTable(style)) properties.set("align", style.textAlign);
    const attributes = [...properties]
      .filter(([key, value]) => typeof value === "string" && key !== "classname")
      .map(([key, value]) => ` ${key}="${escaped(String(value)).replace(/&amp;(?=#?\w+;)/g, "&")}"`);
    const opening = `<${name}${attributes.join("")}>`;
    const isFlow = node.type === "mdxJsxFlowElement";
    if (voidElements.has(name)) return isFlow ? { block: opening } : opening;
    if (/^(?:style|script|svg)$/.test(name)) return this.#leaveOut(node, name);
    const content = this.#content(node);
    if (name === "summary" || (isFlow && /^h[1-6]$/.test(name)))
      return `${opening}${inlineHtml(content)}</${name}>`;
    // Markdown is read inside HTML only after a blank line, or after other text in its line.
    const holdsMarkdown =
      /^(?:div|p|center|details|section|aside|blockquote|figure|figcaption|li|t[dh])$/.test(name) &&
      /[*_`[$]/.test(content);
    if (!content || (!isFlow && !holdsMarkdown)) return `${opening}${content}</${name}>`;
    return { block: paragraphs(opening, content, `</${name}>`) };
  }

  #element(node: MdxNode): NonNullable<Converted> {
    const { name, children = [] } = node;
    const properties = this.#properties(node);
    const style = properties.get("style");
    if (isTable(style) && style.display === "none") return hiddenComment(this.#source(node), this.#context);
    if (name && /^[a-z][a-z\d]*$/.test(name)) return this.#html(node, name, properties);
    const only = children.length === 1 ? this.#source(children[0] as MdxNode) : "";
    const quoted = /^\{.*\}$/s.test(only) ? valueOfExpression(only.slice(1, -1), this.#constants) : undefined;
    let inner: string | undefined;
    const content = (): string => {
      inner ??= this.#content(node);
      return inner;
    };
    const code = typeof quoted === "string" ? quoted.replace(/^\n|\s+$/g, "") : undefined;
    const found = convertComponent(
      { name: name ?? "Fragment", properties, content, code, isEmpty: children.length === 0 },
      this.#context,
    );
    if (found.converted === undefined) return this.#leaveOut(node, name ?? "");
    if (!found.isKnown) this.unknown.unwrapped.add(name ?? "");
    const text = textOf(found.converted) ?? "";
    return node.type === "mdxJsxFlowElement" && text ? { block: text } : found.converted;
  }
}

/** MDX, or Markdown with Vue components, as plain Markdown. None of its code is run. */
export function convertMdx(markdown: string, context: BodyContext): string {
  const { isMdx, links, omitted } = context;
  // Docusaurus lets MDX stand in a fence, to keep formatters off it.
  const unfenced = isMdx
    ? markdown.replace(/^(`{3,9})mdx-code-block\n((?:(?!\1).*\n){0,500})\1$/gm, "$2")
    : markdown;
  const { script, text: prose } = isMdx ? splitScript(unfenced) : { script: "", text: unfenced };
  const text = replaceInProse(prose, /\{(["'])([{}])\1\}/g, ([, , brace]) => `\\${brace}`);
  omitted.push(script);
  const tree = parseMdx(text, !isMdx);
  if (!tree) return text;
  const table = Object.fromEntries(context.fields.entries);
  const constants = constantsIn(
    script,
    new Map([
      ["frontmatter", table],
      ["frontMatter", table],
    ]),
  );
  const converter = new MdxConverter(text, constants, context);
  const converted = converter.span(tree.children ?? [], 0, text.length);
  const { unwrapped, leftOut } = converter.unknown;
  if (leftOut.size > 0) links.warn(messages.componentsLeftOut([...leftOut]));
  if (unwrapped.size > 0) links.warn(messages.componentsUnwrapped([...unwrapped]));
  return converted;
}
