/** Starts a session: an open world, with everything that keeps it saved. leaving.ts ends it. */
import type { Editor } from '../../editor/editor.ts';
import { Finder } from '../../editor/search/finder.ts';
import { startAutosave } from '../../storage/autosave.ts';
import type { OpenedWorld } from '../../storage/repository.ts';
import { monitorLoad, type LoadMonitor } from '../../storage/crash-detection.ts';
import { Saver } from '../../storage/saver.ts';
import { watchPage } from '../../storage/watch-page.ts';
import type { App } from '../app/app.ts';
import { showPanel } from '../app/panels.ts';
import type { MapSession, SafeModeSession } from '../app/state.ts';
import { showSaveNotice } from './storage-banners.ts';
import { watchView } from './saved-view.ts';

/** `source` is the stored world that the editor shows, or the text of a new one. */
export function startMapSession(
  app: App,
  editor: Editor,
  source: OpenedWorld | string,
  runningMonitor?: LoadMonitor,
): MapSession {
  const autosave = startAutosave(editor.doc, app.repository, source, (notice) => showSaveNotice(app, notice));
  const { saver } = autosave;
  const monitor = runningMonitor ?? monitorLoad(saver.id);
  const cleanups = [
    () => autosave.stop(),
    () => monitor.finish(),
    watchPage(saver, () => editor.doc.applyPendingEdit()),
    watchView(app, editor, (view) => void app.repository.saveView(saver.id, view)),
  ];
  if (typeof source !== 'string' && source.draft && !editor.doc.readOnlyReason) showPanel(app, 'text');
  return {
    mode: 'map',
    key: app.nextSessionKey(),
    editor,
    finder: new Finder(editor),
    saver,
    isUntouched: () => autosave.isUntouched(),
    reportDrawing: (outcome) => (outcome === 'drawn' ? monitor.finish() : monitor.reportCrash()),
    stop: () => cleanups.forEach((cleanup) => cleanup()),
  };
}

export function startSafeModeSession(app: App, world: OpenedWorld, reason: string): SafeModeSession {
  const textListeners = new Set<(text: string) => void>();
  const saver: Saver = Saver.forOpenedWorld(app.repository, world, {
    getText: () => saver.getText(),
    canParse: () => true,
    replaceText: (text) => textListeners.forEach((listener) => listener(text)),
    onEvent: (notice) => showSaveNotice(app, notice),
  });
  return { mode: 'safe', saver, reason, textListeners, stop: watchPage(saver, () => undefined) };
}
