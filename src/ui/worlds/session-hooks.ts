import { useSyncExternalStore } from 'react';
import type { SaveState } from '../../storage/saver.ts';
import { captionWords } from '../../meta/caption-words.ts';
import { useAppState } from '../app/context.ts';

const SAVING: SaveState = { status: 'saving' };
const subscribeToNothing = (): (() => void) => () => undefined;

/** Returns the open world's save state. Text that is typed but not yet applied counts as being saved. */
export function useSaveState(): SaveState | undefined {
  const saver = useAppState((state) => state.session?.saver);
  const store = useAppState((state) => state.session?.editor?.store);
  const state = useSyncExternalStore(saver?.subscribe ?? subscribeToNothing, () => saver?.getState());
  const hasPendingEdit = useSyncExternalStore(
    store?.subscribe ?? subscribeToNothing,
    () => store?.getState().hasPendingEdit,
  );
  return hasPendingEdit && state?.status === 'saved' ? SAVING : state;
}

/** Returns the open world's title. */
export function useOpenTitle(): string | undefined {
  const session = useAppState((state) => state.session);
  return useSyncExternalStore(session?.editor?.store.subscribe ?? subscribeToNothing, () =>
    session?.editor ? captionWords(session.editor, session.editor.world.title) : session?.saver.title,
  );
}
