/** Closes the open world without losing an edit. */
import type { Saver } from '../../storage/saver.ts';
import type { App } from '../app/app.ts';

/** Saves the open world, including text still being typed. Resolves to whether every edit is stored. */
export async function saveNow(app: App): Promise<boolean> {
  const { saver } = app;
  while (saver && !flushAndCheckSaved(app, saver)) if (!(await trySave(saver))) return false;
  return true;
}

function flushAndCheckSaved(app: App, saver: Saver): boolean {
  app.editor?.doc.applyPendingEdit();
  return saver.getState().status === 'saved';
}

/** Resolves to whether the save succeeded. Blocked storage may never answer, so a reported failure ends the wait. */
function trySave(saver: Saver): Promise<boolean> {
  const state = saver.getState();
  if (state.status === 'failed' && state.cause === 'blocked') return Promise.resolve(false);
  return new Promise((resolve) => {
    const finish = (isStored: boolean): void => {
      unsubscribe();
      resolve(isStored);
    };
    const unsubscribe = saver.subscribe(() => saver.getState().status === 'failed' && finish(false));
    void saver.save().then(finish);
  });
}

/**
 * Ends the open session and calls `next` synchronously, so that no edit can fall between the two. If edits cannot be
 * saved, asks the user first. Resolves to false if the user chose to stay, or the signal was aborted.
 */
export async function leaveWorld(app: App, signal: AbortSignal, next: () => void): Promise<boolean> {
  const needsSaving = (): boolean => {
    const { session } = app.state;
    if (!session || flushAndCheckSaved(app, session.saver)) return false;
    return session.mode === 'safe' || !session.isUntouched();
  };
  let mayDiscardEdits = false;
  // This loops because the user can go on editing during a save.
  while (!signal.aborted && !mayDiscardEdits && needsSaving()) {
    if (await saveNow(app)) continue;
    if (signal.aborted || !(await askToLeave(app))) return false;
    mayDiscardEdits = true;
  }
  if (signal.aborted) return false;
  endSession(app);
  next();
  return true;
}

/** Resolves to the user's answer. UnsavedWorldDialog shows the question. */
function askToLeave(app: App): Promise<boolean> {
  app.state.answerLeaving?.(false);
  return new Promise((resolve) => {
    const answerLeaving = (mayLeave: boolean): void => {
      app.store.setState({ answerLeaving: undefined });
      resolve(mayLeave);
    };
    app.store.setState({ answerLeaving });
  });
}

function endSession(app: App): void {
  const { editor, saver } = app;
  editor?.state.progress?.cancel?.();
  app.state.session?.stop();
  if (saver?.getState().status === 'saving') void finishFirstWrite(app, saver);
  else saver?.stop();
  app.notifications.dismiss(({ kind, isAboutOpenWorld }) => kind !== 'banner' || isAboutOpenWorld === true);
  app.store.setState({
    session: undefined,
    diskFile: undefined,
    isPresenting: false,
    contextMenu: undefined,
    iconPicker: undefined,
    paletteQuery: undefined,
    findRequest: undefined,
  });
}

/** Lets the first write of an unedited new world finish in the background, while the next world opens. */
async function finishFirstWrite(app: App, saver: Saver): Promise<void> {
  await trySave(saver);
  const state = saver.getState();
  saver.stop();
  if (state.status !== 'failed') return;
  const title = `“${saver.title}” was not stored`;
  app.notifications.banner({ topic: 'failure', isError: true, title, text: state.message });
}
