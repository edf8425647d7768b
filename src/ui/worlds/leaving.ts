/** Taking a world off the page without losing any of it. */
import type { Saver } from '../../storage/saver.ts';
import type { App } from '../app/app.ts';

/** Writes all of the open world, with what is still being typed. Resolves to whether every edit is stored. */
export async function saveNow(app: App): Promise<boolean> {
  const { saver } = app;
  while (saver && !isSaved(app, saver)) if (!(await saveOrFail(saver))) return false;
  return true;
}

function isSaved(app: App, saver: Saver): boolean {
  app.editor?.doc.flush();
  return saver.getState().status === 'saved';
}

/** Blocked storage may never answer, so this ends as soon as the saver reports a failure. */
function saveOrFail(saver: Saver): Promise<boolean> {
  const state = saver.getState();
  if (state.status === 'failed' && state.cause === 'blocked') return Promise.resolve(false);
  return new Promise((resolve) => {
    const end = (isStored: boolean): void => {
      stop();
      resolve(isStored);
    };
    const stop = saver.subscribe(() => saver.getState().status === 'failed' && end(false));
    void saver.save().then(end);
  });
}

/**
 * Ends the open world's session and calls `next` in the same turn, so that no edit can fall between them. If edits
 * cannot be saved the user is asked first. False if they chose to stay, or if the signal came first.
 */
export async function leaveWorld(app: App, signal: AbortSignal, next: () => void): Promise<boolean> {
  const needsSaving = (): boolean => {
    const { session } = app.state;
    return (
      session !== undefined &&
      !isSaved(app, session.saver) &&
      !(session.mode === 'map' && session.isUntouched())
    );
  };
  let isAbandoned = false;
  while (!signal.aborted && !isAbandoned && needsSaving()) {
    if (await saveNow(app)) continue;
    if (signal.aborted || !(await askToLeave(app))) return false;
    isAbandoned = true;
  }
  if (signal.aborted) return false;
  endSession(app);
  next();
  return true;
}

/** Resolves to the user's answer. See LeavingDialog. */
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
    tiedFile: undefined,
    isPresenting: false,
    contextMenu: undefined,
    paletteQuery: undefined,
    findRequest: undefined,
  });
}

/** A new world with no edits need not hold up the next one. */
async function finishFirstWrite(app: App, saver: Saver): Promise<void> {
  await saveOrFail(saver);
  const state = saver.getState();
  saver.stop();
  if (state.status === 'failed')
    app.notifications.banner({
      topic: 'failure',
      isError: true,
      title: `“${saver.title}” was not stored`,
      text: state.message,
    });
}
