import type { EditorState, StateCommand, TransactionSpec } from "@codemirror/state";

/** A command that applies where `edit` has something to do, and otherwise leaves its key to others. */
export function command(edit: (state: EditorState) => TransactionSpec | undefined): StateCommand {
  return ({ state, dispatch }) => {
    const spec = edit(state);
    if (spec) dispatch(state.update({ scrollIntoView: true, userEvent: "input.format", ...spec }));
    return spec !== undefined;
  };
}
