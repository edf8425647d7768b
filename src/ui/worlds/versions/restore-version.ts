import { diffLines } from '../../../syntax/line-patch.ts';
import type { App } from '../../app/app.ts';
import { formatKey } from '../../kit/key-names.ts';

const LABEL = 'Restore a version';

/** Replaces the open world's text in one undoable step, after keeping it as a version. Throws if that is refused. */
export function restoreVersion(app: App, text: string): void {
  const { session } = app.state;
  if (!session) return;
  const { saver } = session;
  if (session.mode === 'map') {
    const { doc } = session.editor;
    doc.applyPendingEdit();
    if (doc.lockReason) throw new Error(doc.lockReason);
    void saver.addBulkVersion(LABEL);
    doc.replaceText(LABEL, text);
    app.notifications.toast(`The version is restored. Undo (${formatKey('Mod+Z')}) takes that back.`);
  } else {
    void saver.addBulkVersion(LABEL);
    saver.recordEdit(diffLines(saver.getText(), text), saver.title);
    for (const listener of session.textListeners) listener(text);
  }
}
