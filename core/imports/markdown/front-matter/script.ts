import type { SyntaxNode } from "@lezer/common";
import { parser } from "@lezer/javascript";
import { limits } from "../../../limits.ts";
import { isTable } from "./fields.ts";

/** The plain values in JavaScript or TypeScript, read from its syntax tree. Nothing is run. */

export type Constants = Map<string, unknown>;

const treeOf = (code: string): SyntaxNode => parser.configure({ dialect: "ts jsx" }).parse(code).topNode;

function childrenOf(node: SyntaxNode): SyntaxNode[] {
  const children: SyntaxNode[] = [];
  for (let child = node.firstChild; child; child = child.nextSibling) {
    if (/^[A-Z]/.test(child.name) && !child.name.endsWith("Comment")) children.push(child);
  }
  return children;
}

const unescaped = (text: string): string =>
  text.replace(/\\(?:u([\da-f]{4})|(.))/gis, (_all, code?: string, sign = "") =>
    code ? String.fromCharCode(Number.parseInt(code, 16)) : ({ n: "\n", t: "\t" }[sign as string] ?? sign),
  );

const DEEPEST = 24;

class Evaluator {
  readonly #code: string;
  readonly #constants: Constants;
  /** Constants that use each other twice can double in size at each step. */
  #allowance: number = limits.siteConfigBytes;

  constructor(code: string, constants: Constants) {
    this.#code = code;
    this.#constants = constants;
  }

  text(node: SyntaxNode | undefined): string {
    return node ? this.#code.slice(node.from, node.to) : "";
  }

  #constant(name: string): unknown {
    const value = this.#allowance > 0 ? this.#constants.get(name) : undefined;
    this.#allowance -= JSON.stringify(value ?? "").length;
    return value;
  }

  #template(node: SyntaxNode, depth: number): string | undefined {
    let text = "";
    let copied = node.from + 1;
    for (const part of node.getChildren("Interpolation")) {
      const value = this.value(childrenOf(part)[1], depth);
      if (typeof value !== "string") return undefined;
      text += unescaped(this.#code.slice(copied, part.from)) + value;
      copied = part.to;
    }
    return text + unescaped(this.#code.slice(copied, node.to - 1));
  }

  #object(properties: SyntaxNode[], depth: number): Record<string, unknown> {
    const entries = properties.flatMap((property): [string, unknown][] => {
      const [key, written] = childrenOf(property);
      if (key?.name === "Spread") {
        const spread = this.value(written, depth);
        return isTable(spread) ? Object.entries(spread) : [];
      }
      const name = this.text(key).replace(/^["']|["']$/g, "");
      const value = written ? this.value(written, depth) : this.#constant(name);
      // A path says something by being listed, as among locked pages whose passwords are kept elsewhere.
      return [[name, value ?? (/\/|\.md$/.test(name) ? "" : undefined)]];
    });
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  }

  /** Undefined for whatever only running the code would tell. */
  value(node: SyntaxNode | null | undefined, above = 0): unknown {
    if (!node || above > DEEPEST) return undefined;
    const parts = childrenOf(node);
    const inner = (child: SyntaxNode | null | undefined): unknown => this.value(child, above + 1);
    switch (node.name) {
      case "String":
        return unescaped(this.text(node).slice(1, -1));
      case "Number":
      case "BooleanLiteral":
        return this.text(node);
      case "TemplateString":
        return this.#template(node, above + 1);
      case "VariableName":
        return this.#constant(this.text(node));
      case "ObjectExpression":
        return this.#object(parts, above + 1);
      case "ArrayExpression":
        return parts.map(inner).filter((value) => value !== undefined);
      case "ParenthesizedExpression":
      case "ReturnStatement":
        return inner(parts[0]);
      // `defineConfig({…})`, `require("./a.png")` and `new Date("…")` all stand for what they are given.
      // A call that gives nothing stands for what its function returns.
      case "CallExpression":
      case "NewExpression":
        return inner(childrenOf(node.getChild("ArgList") ?? node)[0] ?? parts[0]);
      case "DynamicImport":
        return inner(parts[0]);
      case "MemberExpression": {
        const [owner, name] = [inner(parts[0]), this.text(parts[1])];
        if (isTable(owner)) return Object.hasOwn(owner, name) ? owner[name] : undefined;
        return name === "default" || name === "src" ? owner : undefined;
      }
      case "BinaryExpression": {
        const [left, right] = [inner(parts[0]), inner(parts[2])];
        // `as` and `satisfies` have no operator among their parts.
        if (!parts[1]?.name.endsWith("Op") || /^(?:\|\||\?\?)$/.test(this.text(parts[1])))
          return left ?? right;
        if (this.text(parts[1]) !== "+") return undefined;
        return typeof left === "string" && typeof right === "string" ? left + right : undefined;
      }
      case "ArrowFunction":
      case "FunctionExpression":
      case "FunctionDeclaration": {
        const result = inner(node.getChild("Block")?.getChild("ReturnStatement") ?? parts.at(-1));
        return typeof result === "object" ? result : undefined;
      }
      default:
        return undefined;
    }
  }
}

/** A module's constants by name, with its own value as `default` and each default import as its path. */
export function constantsIn(code: string, constants: Constants = new Map()): Constants {
  const evaluator = new Evaluator(code, constants);
  for (const statement of childrenOf(treeOf(code))) {
    const [first] = childrenOf(statement);
    const declaration = statement.getChild("VariableDeclaration") ?? statement;
    const name = evaluator.text(declaration.getChild("VariableDefinition") ?? undefined);
    const value = declaration.name === "FunctionDeclaration" ? declaration : childrenOf(declaration).at(-1);
    if (name) constants.set(name, evaluator.value(value));
    else if (statement.getChild("default")) constants.set("default", evaluator.value(first));
    else if (first && /^module\.exports\s*=/.test(evaluator.text(first))) {
      constants.set("default", evaluator.value(childrenOf(first).at(-1)));
    }
  }
  return constants;
}

export function valueOfExpression(expression: string, constants: Constants): unknown {
  const code = `(${expression}\n)`;
  const tree = treeOf(code);
  return hasNoError(tree) ? new Evaluator(code, constants).value(tree.firstChild?.firstChild) : undefined;
}

export const isWholeScript = (code: string): boolean => hasNoError(treeOf(code));

function hasNoError(tree: SyntaxNode): boolean {
  for (const cursor = tree.cursor(); cursor.next(); ) if (cursor.type.isError) return false;
  return true;
}
