import { isolateHistory, undo } from "@codemirror/commands";
import type { EditorState, Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { t } from "../shell/language.ts";
import { toast } from "../ui/prompts.ts";
import type { Attacher } from "./attach-files.ts";
import { messages } from "./messages.ts";
import type { Pasted } from "./pasted-html.ts";
import { enclosing, paragraphBreaks } from "./structure.ts";

/** Without any of these the plain text says as much, and Markdown copied from a code editor stays as it is. */
const formatted =
  /<(a|b|blockquote|code|del|em|h[1-6]|i|img|li|mark|s|strong|table)[\s>]|<p[\s>].*<p[\s>]|font-weight: ?(bold|[6-9]00)|font-style: ?italic/is;

export function hasFormatting(html: string, types: readonly string[]): boolean {
  const isSource =
    types.includes("vscode-editor-data") || /^(<(?!div)[^>]*>|\s)*<div[^>]*white-space: ?pre;/.test(html);
  return !isSource && formatted.test(html);
}

function isInCode(state: EditorState): boolean {
  const { from } = state.selection.main;
  const node = enclosing(
    state,
    from,
    /^(FencedCode|CodeBlock|InlineCode|Formula|FormulaBlock|HTMLBlock|URL)$/,
  );
  return node !== null && (from < node.to || node.type.is("Block"));
}

function fileFrom(dataUrl: string): File[] {
  const [, type = "", base64 = ""] = /^data:([^;]*);base64,(.*)$/s.exec(dataUrl) ?? [];
  try {
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    return [new File([bytes], `image.${/\/([a-z]+)/.exec(type)?.[1]}`, { type })];
  } catch {
    toast(t(messages.picturesLeftOut), "error");
    return [];
  }
}

let converter: typeof import("./pasted-html.ts") | undefined;

/** Turns pasted HTML into Markdown, except with Shift or into code. */
export function pasteAsMarkdown(attacher: Attacher): Extension {
  let withShift = false;

  function insert(view: EditorView, { markdown, pictures, leftOut }: Pasted, plain: string): void {
    const { from, to } = view.state.selection.main;
    const isBlocks = /\n|^(#+|[->]|\d+\.) /.test(markdown);
    // The converter trims, but a few words pasted into a sentence need the spaces they were copied with.
    const spaces = [/^ /.test(plain) ? " " : "", / $/.test(plain) ? " " : ""];
    const [before = "", after = ""] = isBlocks ? paragraphBreaks(view.state, from, to) : spaces;
    // HTML of which nothing converts, such as the label of a button, must not swallow the paste.
    const text = markdown || pictures.length > 0 ? before + markdown + after : plain;
    view.dispatch(view.state.replaceSelection(text), { userEvent: "input.paste", scrollIntoView: true });
    for (const { at, dataUrl } of pictures)
      attacher.attach(view, fileFrom(dataUrl), from + before.length + at);
    if (leftOut > 0) toast(t(messages.picturesLeftOut), "error");
  }

  /** The plain text goes in at once, so nothing is lost offline. It gives way unless typing has gone on. */
  async function convertLater(view: EditorView, html: string, plain: string): Promise<void> {
    const { selection } = view.state;
    const annotations = isolateHistory.of("full");
    view.dispatch(view.state.replaceSelection(plain), {
      userEvent: "input.paste",
      scrollIntoView: true,
      annotations,
    });
    const { doc } = view.state;
    converter = await import("./pasted-html.ts");
    const pasted = converter.fromHtml(html);
    if (view.state.doc !== doc || view.composing) return toast(t(messages.pastedPlain), "error");
    if (plain || !selection.main.empty) undo(view);
    view.dispatch({ selection });
    insert(view, pasted, plain);
  }

  return EditorView.domEventHandlers({
    keydown({ shiftKey, key }) {
      withShift = shiftKey && key.toLowerCase() === "v";
    },
    keyup() {
      withShift = false;
    },
    paste({ clipboardData: data }, view) {
      const html = data?.getData("text/html") ?? "";
      if (!data || withShift || !hasFormatting(html, data.types) || isInCode(view.state)) return false;
      const plain = data.getData("text/plain");
      // An address stays one, whatever title the browser dressed it in, and can become a selection's link.
      if (/^https?:\/\/\S+$/.test(plain)) return false;
      try {
        if (converter) insert(view, converter.fromHtml(html), plain);
        else convertLater(view, html, plain).catch(() => toast(t(messages.pastedPlain), "error"));
        return true;
      } catch {
        // More HTML than the converter takes.
        toast(t(messages.pastedPlain), "error");
        return false;
      }
    },
  });
}
