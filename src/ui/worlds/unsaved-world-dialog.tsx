import type { ReactNode } from 'react';
import { useApp, useAppState } from '../app/context.ts';
import { Button } from '../kit/button.tsx';
import { Dialog } from '../kit/dialog.tsx';
import { downloadOpenWorld } from './downloads.ts';
import { useSaveState } from './session-hooks.ts';

/** Asks whether to leave a world whose edits could not be saved. See `leaveWorld`. */
export function UnsavedWorldDialog(): ReactNode {
  const app = useApp();
  const answer = useAppState((state) => state.answerLeaving);
  const state = useSaveState();
  if (!answer) return null;
  const stay = (): void => answer(false);
  const downloadAndLeave = (): void => {
    downloadOpenWorld(app);
    answer(true);
  };
  const actions = (
    <>
      <Button label="Leave anyway" onClick={() => answer(true)} />
      <Button label="Download and leave" variant="outlined" onClick={downloadAndLeave} />
      <Button label="Stay" variant="primary" data-autofocus onClick={stay} />
    </>
  );
  return (
    <Dialog title="Leave a world that is not saved?" className="over-dialog" onClose={stay} actions={actions}>
      <p>
        {state?.status === 'failed' && state.message} If you leave “{app.saver?.title}” now, its latest edits
        are lost.
      </p>
    </Dialog>
  );
}
