import type { StateEffect, Text } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import type { Editor } from '../../editor/editor.ts';
import { offsetOfProblem } from './diagnostics.ts';
import { indentWidthOf } from './line-parts.ts';

export interface CursorMove {
  readonly selection: { readonly anchor: number };
  readonly effects: StateEffect<unknown>;
}

type Alignment = 'center' | 'nearest';

/** Puts the cursor at the offset `anchor`, and scrolls the offset `revealed` into view. */
function moveTo(anchor: number, revealed: number, y: Alignment): CursorMove {
  const effects = EditorView.scrollIntoView(revealed, { y, yMargin: 60, xMargin: 120 });
  return { selection: { anchor }, effects };
}

/** Moves to the selected entity's line. Undefined while the view has text that is not yet in the world. */
export function moveToSelection(editor: Editor, doc: Text, y: Alignment): CursorMove | undefined {
  const { state, layoutModel } = editor;
  const selected = state.selection.at(-1);
  if (selected === undefined || state.draft || state.hasPendingEdit) return undefined;
  const id = layoutModel.tree.propertyNodes.member(selected)?.owner ?? selected;
  const line = doc.line(editor.doc.text.lines.lineOf(id) + 1);
  return moveTo(line.to, line.from + (indentWidthOf(line.text) ?? 0), y);
}

export function moveToProblem({ state: { draft } }: Editor, doc: Text): CursorMove | undefined {
  if (!draft) return undefined;
  const offset = offsetOfProblem(doc, draft.problem);
  return moveTo(offset, offset, 'center');
}
