import type { Token } from "markdown-it";
import type { Language } from "../language.ts";
import { limits } from "../limits.ts";
import { safeAttributes } from "./allowed.ts";
import { TreeBuilder } from "./builder.ts";
import { endsCalloutTitle } from "./callouts.ts";
import { type DrawDiagram, diagramDrawer } from "./diagrams.ts";
import { playerFor } from "./embeds.ts";
import { highlight } from "./highlight.ts";
import { joinsWithoutSpace } from "./line-joins.ts";
import { typeset } from "./math.ts";
import { RawHtmlReader } from "./raw-html.ts";
import { fenceInfo } from "./signs.ts";
import { type Attributes, type Element, element } from "./tree.ts";

export interface TreeOptions {
  /** Leaves out highlighting, MathML and diagrams, which make the HTML several times larger. */
  plain?: boolean;
  /** A single line break is kept, where Markdown would join the lines. */
  breaks?: boolean;
  /** From `diagramsFor`. Without it a diagram is shown as code. */
  diagrams?: DrawDiagram;
  /** For the author's eyes: a diagram that is not drawn is followed by the reason, in this language. */
  explainIn?: Language;
  /** The element made from this line of the text, counted from 0, gets the attribute `data-here`. */
  line?: number;
  /** Each line break is kept, and an image is a link to it. */
  comment?: boolean;
}

const altText = (tokens: Token[]): string =>
  tokens
    .map((token) =>
      token.children ? altText(token.children) : token.type.endsWith("break") ? " " : token.content,
    )
    .join("");

/** The innermost block that starts nearest before a line. Footnotes have been moved, so all are looked at. */
function blockAt(tokens: Token[], line: number): Token | undefined {
  let found: Token | undefined;
  for (const token of tokens) {
    if (token.map && !token.hidden && token.map[0] <= line && token.map[0] >= (found?.map?.[0] ?? 0))
      found = token;
  }
  return found;
}

class TokenReader {
  readonly tree = new TreeBuilder();
  readonly #html: RawHtmlReader;
  readonly #options: TreeOptions;
  readonly #mentions = new Set<string>();
  readonly #drawDiagram: ReturnType<typeof diagramDrawer> | undefined;
  #codeCharacters = 0;
  #mathCharacters = 0;

  constructor(markdown: string, options: TreeOptions) {
    this.#html = new RawHtmlReader(this.tree, markdown);
    this.#options = options;
    this.#drawDiagram = options.diagrams && !options.plain ? diagramDrawer(options.diagrams) : undefined;
  }

  readBlocks(tokens: Token[]): void {
    const here = this.#options.line === undefined ? undefined : blockAt(tokens, this.#options.line);
    for (const [index, token] of tokens.entries()) {
      if (token.type !== "inline") this.#read(token);
      else {
        const startsItem = tokens[index - 2]?.type === "list_item_open" && tokens[index - 1]?.tag === "p";
        if (startsItem && !this.#options.comment) this.#taskBox(token);
        this.#readInline(token.children ?? []);
      }
      this.#html.endBlock();
      if (token === here) this.#markHere(token);
    }
  }

  #markHere(token: Token): void {
    const { current } = this.tree;
    const isOpen = token.type === "inline" || token.nesting === 1;
    const made = isOpen
      ? current
      : (current.children.findLast((child) => typeof child !== "string") ?? current);
    made.attributes["data-here"] = "";
  }

  #readInline(tokens: Token[]): void {
    for (const [index, token] of tokens.entries()) {
      if (this.#html.hiding && token.type !== "html_inline") continue;
      if (token.type !== "softbreak") this.#read(token);
      else if (this.#options.comment || this.#options.breaks || endsCalloutTitle(tokens, index))
        this.tree.open("br");
      else if (!joinsWithoutSpace(tokens, index)) this.tree.text("\n");
    }
  }

  #read(token: Token): void {
    const { tree } = this;
    if (token.type.startsWith("footnote_")) this.#footnote(token);
    else if (token.type.startsWith("html_")) this.#html.read(token.content);
    else if (token.type === "code_inline") tree.add(element("code", {}, [token.content]));
    else if (token.type === "fence" || token.type === "code_block") this.#code(token);
    else if (token.type === "math") this.#math(token.content, token.markup === "$$");
    else if (token.type === "image") this.#image(token);
    else if (token.hidden) return;
    else if (!token.tag) tree.text(token.content);
    else if (token.nesting === -1) tree.close(token.tag);
    else tree.open(token.tag, this.#attributes(token));
  }

  #attributes(token: Token): Attributes {
    if (!token.attrs) return {};
    const written = Object.fromEntries(token.attrs.map(([name, value]) => [name, String(value)]));
    return this.tree.afford(written) ? safeAttributes(token.tag, written) : {};
  }

  #taskBox(inline: Token): void {
    const first = inline.children?.[0];
    const box = /^\[[ xX]\]\s/;
    // The source is checked too, because the text no longer shows an escaped `\[x]`.
    if (first?.type !== "text" || !box.test(first.content) || !box.test(inline.content)) return;
    const checked: Attributes = first.content[1] === " " ? {} : { checked: "" };
    this.tree.open("input", { type: "checkbox", disabled: "", ...checked });
    first.content = first.content.slice("[x]".length);
  }

  #code(token: Token): void {
    const { language, title } = fenceInfo(token.info);
    if (language === "math" && !this.#options.plain) {
      this.#math(token.content, true);
      return;
    }
    const diagram = language === "mermaid" ? this.#drawDiagram?.(token.content, title) : undefined;
    if (diagram && "name" in diagram) {
      this.tree.add(diagram);
      return;
    }
    const code = element("code", language ? { class: `language-${language}` } : {}, [token.content]);
    if (language) this.#codeCharacters += token.content.length;
    if (!this.#options.plain && this.#codeCharacters <= limits.highlightCharacters) {
      code.html = highlight(token.content, language);
    }
    const block = element("pre", {}, [code]);
    const caption = element("figcaption", {}, [title]);
    this.tree.add(title ? element("figure", { class: "code" }, [caption, block]) : block);
    const { explainIn } = this.#options;
    if (diagram && explainIn) this.tree.add(element("p", { class: "problem" }, [diagram[explainIn]]));
  }

  #math(tex: string, display: boolean): void {
    this.#mathCharacters += tex.length;
    const fits = !this.#options.plain && this.#mathCharacters <= limits.mathCharacters;
    const marker = display ? "$$" : "$";
    const math = (fits && typeset(tex, display)) || element("code", {}, [marker + tex + marker]);
    this.tree.add(display ? element("span", { class: "formula", tabindex: "0" }, [math]) : math);
  }

  #image(token: Token): void {
    const attributes = this.#attributes(token);
    const alt = altText(token.children ?? []);
    const { src } = attributes;
    const player = src && playerFor(src);
    if (!src) this.tree.text(alt);
    else if (this.#options.comment) {
      this.tree.add(element("a", safeAttributes("a", { href: src }), [alt || src]));
    } else if (player) this.tree.add(element(player, alt ? { src, title: alt } : { src }));
    else this.tree.open("img", { ...attributes, alt });
  }

  #footnote({ type, meta }: Token): void {
    const { tree } = this;
    const number = Number(meta?.id) + 1;
    const note = `fn-${number}`;
    const mention = `fnref-${number}${meta?.subId ? `-${meta.subId}` : ""}`;
    if (type === "footnote_ref") {
      const link = element("a", { class: "footnote-ref", href: `#${note}`, id: mention }, [`${number}`]);
      this.#mentions.add(mention);
      tree.close("a");
      tree.add(element("sup", { class: "footnote" }, [link]));
    } else if (type === "footnote_anchor" && this.#mentions.has(mention)) {
      tree.text(" ");
      tree.add(element("a", { class: "footnote-back", href: `#${mention}` }, ["↩\uFE0E"]));
    } else if (type === "footnote_open") tree.open("li", { class: "footnote-item", id: note });
    else if (type === "footnote_block_open") {
      tree.closeAll();
      tree.open("section", { class: "footnotes" });
      tree.open("ol");
    }
  }
}

/** Markdown's tokens and the raw HTML among them as one tree that holds only what is allowed. */
export function treeFromTokens(tokens: Token[], markdown: string, options: TreeOptions): Element {
  const reader = new TokenReader(markdown, options);
  reader.readBlocks(tokens);
  return reader.tree.root;
}
