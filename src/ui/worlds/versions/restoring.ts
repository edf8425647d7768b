import { patchesBetween } from '../../../syntax/line-patch.ts';
import { showKey } from '../../kit/key-names.ts';
import { useSession } from '../session.ts';

const LABEL = 'Restore a version';

/** As one step that can be undone, after keeping what it replaces as a version. Throws if it cannot be done. */
export function restoreText(text: string): void {
  const { session, textSession } = useSession.getState();
  if (session) {
    const { editor, saver } = session;
    editor.doc.flush();
    if (editor.doc.lockReason) throw new Error(editor.doc.lockReason);
    void saver.markVersion(LABEL);
    editor.doc.replaceText(LABEL, text);
    editor.notifications.toast(`The version is restored. Undo (${showKey('Mod+Z')}) takes that back.`);
  } else if (textSession) {
    const { saver, followers } = textSession;
    void saver.markVersion(LABEL);
    saver.record(patchesBetween(saver.text(), text), saver.title);
    for (const follow of followers) follow(text);
  }
}
