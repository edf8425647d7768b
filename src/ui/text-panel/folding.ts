import {
  codeFolding,
  foldedRanges,
  foldEffect,
  foldKeymap,
  foldService,
  unfoldEffect,
} from '@codemirror/language';
import type { Extension, Line, Text } from '@codemirror/state';
import { gutter, GutterMarker, keymap, type BlockInfo, type EditorView } from '@codemirror/view';
import { indentWidthOf, firstChildLine } from './line-parts.ts';

/** Returns the range from the end of a line to the end of all that is indented under it. */
export function blockUnder(doc: Text, line: Line): { from: number; to: number } | null {
  const indent = indentWidthOf(line.text);
  if (indent === undefined || line.number === doc.lines) return null;
  let to = line.to;
  let end = line.to;
  for (const text of doc.iterLines(line.number + 1)) {
    end += text.length + 1;
    const innerIndent = indentWidthOf(text);
    if (innerIndent === undefined) continue;
    if (innerIndent <= indent) break;
    to = end;
  }
  return to > line.to ? { from: line.to, to } : null;
}

class FoldMarker extends GutterMarker {
  constructor(override readonly elementClass: string) {
    super();
  }
}

const OPEN = new FoldMarker('qtd-fold-marker');
const FOLDED = new FoldMarker('qtd-fold-marker qtd-folded');

function foldMarkerOf({ state: { doc } }: EditorView, block: BlockInfo): FoldMarker | null {
  const line = doc.lineAt(block.from);
  if (block.to > line.to) return FOLDED;
  return firstChildLine(doc, line) ? OPEN : null;
}

function toggleFold(view: EditorView, block: BlockInfo): boolean {
  const { state } = view;
  const line = state.doc.lineAt(block.from);
  const range = block.to > line.to ? null : blockUnder(state.doc, line);
  const effects = range ? [foldEffect.of(range)] : [];
  foldedRanges(state).between(line.to, line.to, (from, to) => {
    effects.push(unfoldEffect.of({ from, to }));
  });
  view.dispatch({ effects });
  return true;
}

/**
 * Folding by indentation. CodeMirror's own fold gutter finds the end of each visible block after every change, which
 * for the title means scanning the whole text.
 */
export const indentFolding: Extension = [
  codeFolding(),
  foldService.of(({ doc }, from) => blockUnder(doc, doc.lineAt(from))),
  keymap.of(foldKeymap),
  gutter({
    class: 'qtd-fold-gutter',
    lineMarker: foldMarkerOf,
    lineMarkerChange: ({ startState, state }) => foldedRanges(startState) !== foldedRanges(state),
    domEventHandlers: { click: toggleFold },
  }),
];
