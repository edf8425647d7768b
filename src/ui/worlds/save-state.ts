import { useSyncExternalStore } from 'react';
import type { SaveState } from '../../storage/saver.ts';
import { captionOf } from '../../world/records.ts';
import { saverOf, useSession } from './session.ts';

const SAVING: SaveState = { status: 'saving' };
const subscribeToNothing = (): (() => void) => () => undefined;

/** Of the open world. Text that is typed but has not reached the world yet counts as not saved. */
export function useSaveState(): SaveState | undefined {
  const saver = useSession(saverOf);
  const store = useSession((state) => state.session?.editor.store);
  const state = useSyncExternalStore(saver?.subscribe ?? subscribeToNothing, () => saver?.getState());
  const hasPendingEdit = useSyncExternalStore(
    store?.subscribe ?? subscribeToNothing,
    () => store?.getState().hasPendingEdit,
  );
  return hasPendingEdit && state?.status === 'saved' ? SAVING : state;
}

export function useOpenTitle(): string | undefined {
  const { session, textSession } = useSession();
  return useSyncExternalStore(session?.editor.store.subscribe ?? subscribeToNothing, () =>
    session ? captionOf(session.editor.world.title) : textSession?.saver.title,
  );
}
