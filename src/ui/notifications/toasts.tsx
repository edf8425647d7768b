import { useEffect, type ReactNode } from 'react';
import { useStore } from 'zustand';
import type { Progress } from '../../editor/state.ts';
import { Button } from '../kit/button.tsx';
import { Dialog } from '../kit/dialog.ts';
import { useEditor, useEditorState } from '../app/context.ts';

/** Time to notice it, and then to read it. */
function showingTime(message: string): number {
  return 2500 + message.length * 55;
}

/** What the editor has to say, at the foot of the room that the panels leave. */
export function Notices(): ReactNode {
  const { store, notifications, doc } = useEditor();
  const notice = useStore(notifications.store, () => notifications.find('toast'));
  const choosing = useEditorState((state) => state.choosing);
  const readOnly = doc.readOnlyReason;
  const progress = useEditorState((state) => state.progress);
  useEffect(() => {
    const timer =
      notice &&
      setTimeout(() => notifications.dismiss((shown) => shown === notice), showingTime(notice.text));
    return () => clearTimeout(timer);
  }, [notice, notifications]);

  return (
    <div className="notices">
      {progress && <ProgressCard progress={progress} />}
      <div aria-live="polite">
        {notice && !notice.isError && <p className="card notice">{notice.text}</p>}
        {choosing && (
          <p className="card notice">
            {choosing.prompt}
            <Button
              label={choosing.from === undefined ? 'Done' : 'Cancel'}
              shortcut="Escape"
              keepsFocus
              onClick={() => store.setState({ choosing: undefined })}
            />
          </p>
        )}
        {readOnly && <p className="card notice">{readOnly}</p>}
      </div>
      {notice?.isError && notice.text !== readOnly && (
        <p className="card notice refusal" role="alert">
          {notice.text}
        </p>
      )}
    </div>
  );
}

export function ProgressCard({ progress }: { readonly progress: Progress }): ReactNode {
  const cancel = progress.revert ?? progress.cancel;
  return (
    <div className="card notice progress">
      <span>{progress.label}</span>
      <progress
        aria-label={progress.label}
        value={Number.isNaN(progress.fraction) ? undefined : progress.fraction}
      />
      {cancel && <Button label="Cancel" keepsFocus onClick={() => cancel()} />}
    </div>
  );
}

export function QuestionDialog(): ReactNode {
  const { store } = useEditor();
  const question = useEditorState((state) => state.confirmation);
  if (!question) return null;
  const close = (): void => store.setState({ confirmation: undefined });
  const confirm = (): void => {
    close();
    question.confirm();
  };
  const actions = (
    <>
      <Button label="Cancel" look="outlined" onClick={close} />
      <Button label={question.confirmLabel} look="primary" data-autofocus onClick={confirm} />
    </>
  );
  return (
    <Dialog title={question.title} onClose={close} actions={actions}>
      <p>{question.message}</p>
    </Dialog>
  );
}
