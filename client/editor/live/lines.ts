import type { EditorState, Range } from "@codemirror/state";
import { Decoration } from "@codemirror/view";
import type { Span } from "../structure.ts";

interface LineStyle {
  classes: Set<string>;
  /** In ems: the depth of the quotes and lists around the line. */
  indent: number;
  /** Where its bullet, number or task box ends. */
  markerEnd?: number;
}

/** About the width of the space between a marker and its text. */
const SPACE_EM = 0.28;

/** Gathers what the blocks around each line in view ask of it. */
export class LineStyles {
  readonly #state: EditorState;
  readonly #inView: Span;
  readonly #styles = new Map<number, LineStyle>();

  constructor(state: EditorState, inView: Span) {
    this.#state = state;
    this.#inView = inView;
  }

  at(position: number): LineStyle {
    const { from } = this.#state.doc.lineAt(position);
    const style = this.#styles.get(from) ?? { classes: new Set(), indent: 0 };
    this.#styles.set(from, style);
    return style;
  }

  add({ from, to }: Span, className: string, indent = 0): void {
    const end = Math.min(to, this.#inView.to);
    for (let at = Math.max(from, this.#inView.from); at <= end; at = this.#state.doc.lineAt(at).to + 1) {
      const style = this.at(at);
      style.classes.add(className);
      style.indent += indent;
    }
  }

  /** What leads a line sits in a box as wide as its indent, so that wrapped text lines up under the first word. */
  decorations(): Range<Decoration>[] {
    return [...this.#styles].flatMap(([from, { classes, indent, markerEnd }]) => {
      const className = [...classes].join(" ");
      // The spaces that lead a line of code are partly the code's own.
      if (indent === 0 || classes.has("lp-code")) return [Decoration.line({ class: className }).range(from)];
      const lead = /^[\s>]*/.exec(this.#state.doc.lineAt(from).text)?.[0].replace(/ $/, "") ?? "";
      const end = markerEnd ?? from + lead.length;
      const style = `padding-left:${indent}em;text-indent:${end > from ? -indent : 0}em`;
      const line = Decoration.line({ class: className, attributes: { style } }).range(from);
      const box = Decoration.mark({
        class: "lp-lead",
        // Takes in a task box, which stands at its very edge.
        inclusive: markerEnd !== undefined,
        attributes: { style: `min-width:${indent - SPACE_EM}em` },
      });
      return end > from ? [line, box.range(from, end)] : [line];
    });
  }
}
