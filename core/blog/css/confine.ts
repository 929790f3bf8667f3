import { TokenType } from "@csstools/css-tokenizer";
import type { Text } from "../../language.ts";
import { messages, Refusal } from "./messages.ts";
import { asWritten, isToken, type Node, trimmed, valueIn } from "./nodes.ts";
import { normalised, parseCss, type Statement } from "./parse.ts";
import { confineSelectors } from "./selectors.ts";
import { confineValue, nameIn, prefixed, type ValueContext } from "./values.ts";

export interface CssProblem {
  line: number;
  text: Text;
}

export interface ConfinedCss {
  css: string;
  /** What was left out, and why. */
  problems: CssProblem[];
  /** The paths of the uploads that it uses. */
  uploads: string[];
}

export interface CssOptions {
  /** An upload's whole address on this site counts as its path. */
  origin?: string;
  /** Where an upload is, if not at its path. */
  locate?(path: string): string | undefined;
}

const PROBLEMS_NAMED = 50;

const conditions = new Set(["media", "supports", "container", "starting-style"]);

const atName = ({ prelude }: Statement): string | undefined =>
  valueIn(prelude[0], TokenType.AtKeyword)
    ?.toLowerCase()
    .replace(/^-webkit-(?=keyframes$)/, "");

function declarationIn({ prelude, block }: Statement): { property: string; value: Node[] } | undefined {
  const name = valueIn(prelude[0], TokenType.Ident);
  const [colon, ...value] = trimmed(prelude.slice(1));
  if (block || name === undefined || !isToken(colon, TokenType.Colon)) return undefined;
  return { property: name.startsWith("--") ? name : name.toLowerCase(), value: trimmed(value) };
}

function collectNames(statements: Statement[], context: ValueContext): void {
  for (const statement of statements) {
    const { prelude, block = [] } = statement;
    const kind = atName(statement);
    if (kind === "keyframes") context.animations.add(nameIn(prelude.slice(1)) ?? "");
    if (kind && conditions.has(kind)) collectNames(block, context);
    for (const declaration of kind === "font-face" ? block.map(declarationIn) : []) {
      const name = declaration?.property === "font-family" && nameIn(declaration.value);
      if (name) context.fonts.add(name.toLowerCase());
    }
  }
}

/** What a block may hold: rules at the top, both rules and declarations in a rule, and so on. */
type Within = "sheet" | "rule" | "keyframes" | "keyframe" | "font-face";

class Writer {
  readonly refused: { offset: number; text: Text }[] = [];
  readonly #context: ValueContext;

  constructor(context: ValueContext) {
    this.#context = context;
  }

  all(statements: Statement[], within: Within): string {
    const texts = statements.map((statement) => {
      try {
        return this.#one(statement, within);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        this.refused.push({ offset: statement.offset, text: error.text });
        return "";
      }
    });
    return texts.join("");
  }

  #one(statement: Statement, within: Within): string {
    const { prelude, block } = statement;
    const takesRules = within === "sheet" || within === "rule";
    const kind = atName(statement);
    if (kind !== undefined && takesRules) return this.#atRule(kind, statement, within);
    if (block && takesRules)
      return `${confineSelectors(prelude, within === "rule")}{${this.all(block, "rule")}}\n`;
    if (block && within === "keyframes") return `${asWritten(prelude)}{${this.all(block, "keyframe")}}`;

    const declaration = within !== "sheet" && within !== "keyframes" && declarationIn(statement);
    if (!declaration) throw new Refusal(messages.unreadable);
    const { property, value } = declaration;
    const name = asWritten(prelude.slice(0, 1));
    if (within !== "font-face" || property !== "font-family") {
      return `${name}:${confineValue(property, value, this.#context)};`;
    }
    const family = nameIn(value);
    if (!family) throw new Refusal(messages.unreadable);
    return `font-family:${prefixed(family.toLowerCase())};`;
  }

  #atRule(kind: string, { prelude, block }: Statement, within: "sheet" | "rule"): string {
    const rest = trimmed(prelude.slice(1));
    if (kind === "charset") return "";
    if (kind === "import") throw new Refusal(messages.importRule);
    if (block && conditions.has(kind)) return `@${kind} ${asWritten(rest)}{${this.all(block, within)}}\n`;
    if (block && within === "sheet") {
      const name = nameIn(rest);
      if (kind === "font-face") return `@font-face{${this.all(block, "font-face")}}\n`;
      if (kind === "keyframes" && name)
        return `@keyframes ${prefixed(name)}{${this.all(block, "keyframes")}}\n`;
    }
    throw new Refusal(messages.notAllowed(`@${kind}`));
  }
}

/**
 * An author's CSS, rewritten so that it can style and test only what lies in `#blog`, and fetch only
 * uploads. Authors share an origin, and the rest of the page may belong to a signed-in visitor.
 */
export function confineCss(typed: string, { origin, locate = (path) => path }: CssOptions = {}): ConfinedCss {
  const source = normalised(typed);
  const uploads = new Set<string>();
  function address(url: string): string | undefined {
    if (/^data:image\//i.test(url)) return url;
    const path = origin && url.startsWith(`${origin}/`) ? url.slice(origin.length) : url;
    if (!/^\/static\/media\/\d+\/[^/\\?#\p{Cc}]+(\?w=\d+)?(#[\w-]*)?$/u.test(path)) return undefined;
    uploads.add(path);
    return locate(path);
  }

  let statements: Statement[];
  try {
    statements = parseCss(source);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { css: "", problems: [{ line: 1, text: error.text }], uploads: [] };
  }
  const context = { fonts: new Set<string>(), animations: new Set<string>(), address };
  collectNames(statements, context);
  const writer = new Writer(context);
  const css = writer.all(statements, "sheet");
  const problems = writer.refused
    .slice(0, PROBLEMS_NAMED)
    .map(({ offset, text }) => ({ line: source.slice(0, offset).split("\n").length, text }));
  return { css, problems, uploads: [...uploads] };
}
