/** Where the cursor goes to show what the editor is about. */
import type { StateEffect, Text } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import type { Editor } from '../../editor/editor.ts';
import { placeOf } from './diagnostics.ts';
import { depthOf } from './line-parts.ts';

export interface CursorMove {
  readonly selection: { readonly anchor: number };
  readonly effects: StateEffect<unknown>;
}

type Alignment = 'center' | 'nearest';

function moveTo(anchor: number, seen: number, y: Alignment): CursorMove {
  return {
    selection: { anchor },
    effects: EditorView.scrollIntoView(seen, { y, yMargin: 60, xMargin: 120 }),
  };
}

/** None while the lines shown are ahead of the world's. */
export function moveToSelection(editor: Editor, doc: Text, y: Alignment): CursorMove | undefined {
  const {
    state,
    layoutModel,
    doc: { text },
  } = editor;
  const selected = state.selection.at(-1);
  if (selected === undefined || state.draft || state.hasPendingEdit) return undefined;
  const id = layoutModel.tree.propertyNodes.get(selected)?.owner ?? selected;
  const line = doc.line(text.lines.lineOf(id) + 1);
  return moveTo(line.to, line.from + (depthOf(line.text) ?? 0), y);
}

export function moveToProblem({ state: { draft } }: Editor, doc: Text): CursorMove | undefined {
  if (!draft) return undefined;
  const place = placeOf(doc, draft.problem);
  return moveTo(place, place, 'center');
}
