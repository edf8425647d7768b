import { history, historyKeymap } from '@codemirror/commands';
import { Annotation, EditorState, type Transaction } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';
import { touchesManyLines } from '../../../storage/bulk-changes.ts';
import type { LinePatch } from '../../../syntax/line-patch.ts';
import type { TextSession } from '../../app/state.ts';
import { mountEditor, qtdLanguage } from '../../text-pane/qtd-language.ts';

/** Marks a text that the saver has already. */
const FOLLOWED = Annotation.define<true>();

function patchesOf({ changes, startState, newDoc }: Transaction): LinePatch[] {
  let span: { from: number; oldEnd: number; newEnd: number } | undefined;
  changes.iterChangedRanges(
    (from, oldEnd, _, newEnd) => (span = { from: span?.from ?? from, oldEnd, newEnd }),
  );
  if (!span) return [];
  const first = newDoc.lineAt(span.from);
  const lines = newDoc.sliceString(first.from, newDoc.lineAt(span.newEnd).to).split('\n');
  return [{ from: first.number - 1, to: startState.doc.lineAt(span.oldEnd).number, lines }];
}

/** Every change is saved as it stands, errors and all. Returns what takes the editor away. */
export function mountPlainTextEditor(host: HTMLElement, { saver, textListeners }: TextSession): () => void {
  const record = EditorView.updateListener.of(({ transactions }) => {
    for (const transaction of transactions.filter((one) => one.docChanged && !one.annotation(FOLLOWED))) {
      const patches = patchesOf(transaction);
      if (touchesManyLines(patches)) void saver.addBulkVersion('Edit in safe mode');
      saver.recordEdit(patches, saver.title);
    }
  });
  const view = mountEditor(host, saver.getText(), [
    // The saver counts lines by line feeds alone.
    EditorState.lineSeparator.of('\n'),
    EditorView.clipboardInputFilter.of((text) => text.replace(/\r\n?/g, '\n')),
    qtdLanguage(),
    history(),
    keymap.of(historyKeymap),
    record,
  ]);
  const follow = (text: string): void =>
    view.dispatch({
      changes: { from: 0, to: view.state.doc.length, insert: text },
      selection: { anchor: Math.min(view.state.selection.main.head, text.length) },
      annotations: FOLLOWED.of(true),
    });
  textListeners.add(follow);
  if (!document.querySelector('[role=dialog]')) view.focus();
  return () => {
    textListeners.delete(follow);
    view.destroy();
  };
}
