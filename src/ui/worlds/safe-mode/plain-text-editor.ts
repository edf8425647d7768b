import { history, historyKeymap } from '@codemirror/commands';
import { Annotation, EditorState, type Transaction } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';
import { touchesManyLines } from '../../../storage/bulk-changes.ts';
import type { LinePatch } from '../../../syntax/line-patch.ts';
import type { SafeModeSession } from '../../app/state.ts';
import { mountCodeMirror, qtdLanguage } from '../../text-panel/qtd-language.ts';

/** Marks a change that came from the saver, and so must not be recorded again. */
const FROM_SAVER = Annotation.define<true>();

/** Returns one patch that spans all of a transaction's changes. */
function toLinePatches({ changes, startState, newDoc }: Transaction): LinePatch[] {
  let span: { from: number; oldEnd: number; newEnd: number } | undefined;
  changes.iterChangedRanges(
    (from, oldEnd, _, newEnd) => (span = { from: span?.from ?? from, oldEnd, newEnd }),
  );
  if (!span) return [];
  const first = newDoc.lineAt(span.from);
  const lines = newDoc.sliceString(first.from, newDoc.lineAt(span.newEnd).to).split('\n');
  return [{ from: first.number - 1, to: startState.doc.lineAt(span.oldEnd).number, lines }];
}

/** Mounts a text editor that saves every change, errors and all. Returns a function that unmounts it. */
export function mountPlainTextEditor(
  host: HTMLElement,
  session: SafeModeSession,
  takesFocus: boolean,
): () => void {
  const { saver, textListeners } = session;
  const recordEdits = EditorView.updateListener.of(({ transactions }) => {
    for (const transaction of transactions.filter(
      (change) => change.docChanged && !change.annotation(FROM_SAVER),
    )) {
      const patches = toLinePatches(transaction);
      if (touchesManyLines(patches)) void saver.addBulkVersion('Edit in safe mode');
      saver.recordEdit(patches, saver.title);
    }
  });
  const view = mountCodeMirror(host, saver.getText(), [
    // The saver counts lines by line feeds alone.
    EditorState.lineSeparator.of('\n'),
    EditorView.clipboardInputFilter.of((text) => text.replace(/\r\n?/g, '\n')),
    qtdLanguage(),
    history(),
    keymap.of(historyKeymap),
    recordEdits,
  ]);
  const showText = (text: string): void =>
    view.dispatch({
      changes: { from: 0, to: view.state.doc.length, insert: text },
      selection: { anchor: Math.min(view.state.selection.main.head, text.length) },
      annotations: FROM_SAVER.of(true),
    });
  textListeners.add(showText);
  if (takesFocus) view.focus();
  return () => {
    textListeners.delete(showText);
    view.destroy();
  };
}
