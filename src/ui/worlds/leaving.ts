/** Taking a world off the page without losing any of it. */
import type { Saver } from '../../storage/saver.ts';
import { useApp } from '../app/panels.ts';
import { askToLeave } from './dialogs.ts';
import { announce, withdrawNews } from './news.ts';
import { saverOf, useSession } from './session.ts';

/** Writes all of the open world, with what is still being typed. Resolves to whether every edit is stored. */
export async function saveNow(): Promise<boolean> {
  const saver = saverOf();
  while (saver && !isSaved(saver)) if (!(await saveOrFail(saver))) return false;
  return true;
}

function isSaved(saver: Saver): boolean {
  useSession.getState().session?.editor.doc.flush();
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
export async function leaveWorld(signal: AbortSignal, next: () => void): Promise<boolean> {
  const needsSaving = (): boolean => {
    const saver = saverOf();
    return saver !== undefined && !isSaved(saver) && !useSession.getState().session?.isUntouched();
  };
  let isAbandoned = false;
  while (!signal.aborted && !isAbandoned && needsSaving()) {
    if (await saveNow()) continue;
    if (signal.aborted || !(await askToLeave())) return false;
    isAbandoned = true;
  }
  if (signal.aborted) return false;
  endSession();
  next();
  return true;
}

function endSession(): void {
  const { session, textSession } = useSession.getState();
  const saver = saverOf();
  session?.editor.state.progress?.cancel?.();
  (session ?? textSession)?.stop();
  if (saver?.getState().status === 'saving') void finishFirstWrite(saver);
  else saver?.abandon();
  withdrawNews(({ isAboutOpenWorld }) => isAboutOpenWorld === true);
  useSession.setState({ session: undefined, textSession: undefined, tiedFile: undefined });
  useApp.setState({ isPresenting: false });
}

/** A new world with no edits need not hold up the next one. */
async function finishFirstWrite(saver: Saver): Promise<void> {
  await saveOrFail(saver);
  const state = saver.getState();
  saver.abandon();
  if (state.status === 'failed')
    announce({
      topic: 'failure',
      isTrouble: true,
      title: `“${saver.title}” was not stored`,
      text: state.message,
    });
}
