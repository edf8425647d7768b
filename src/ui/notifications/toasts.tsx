import './toasts.css';
import { useEffect, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { revealAndFlyTo } from '../../editor/actions/selection.ts';
import type { Notification, NotificationAction } from '../../editor/notifications.ts';
import type { Progress } from '../../editor/state.ts';
import { NO_ID } from '../../world/records.ts';
import { useApp, useEditor, useEditorState } from '../app/context.ts';
import { Button } from '../kit/button.tsx';

/** In milliseconds: time to notice a toast, to read it, and to reach for its button. */
function toastDuration({ text, actions }: Notification): number {
  return 2500 + text.length * 55 + (actions ? 6000 : 0);
}

/** Returns the toast until its time is up. In `Toasts`, this effect's closure would keep a closed world in memory. */
function useToast(): Notification | undefined {
  const { notifications } = useApp();
  const toast = useStore(notifications.store, () => notifications.find('toast'));
  useEffect(() => {
    const dismiss = (): void => notifications.dismiss((shown) => shown === toast);
    const timer = toast && setTimeout(dismiss, toastDuration(toast));
    return () => clearTimeout(timer);
  }, [toast, notifications]);
  return toast;
}

/** The toast, with the editor's progress and prompts, at the bottom of the map between the panels. */
export function Toasts(): ReactNode {
  const { store, doc } = useEditor();
  const toast = useToast();
  const choosing = useEditorState((state) => state.choosing);
  const progress = useEditorState((state) => state.progress);
  return (
    <div className="toasts">
      {progress && <ProgressCard progress={progress} />}
      <div aria-live="polite">
        {toast && !toast.isError && (
          <p className="card toast">
            {toast.text}
            <ToastActions toast={toast} />
          </p>
        )}
        {choosing && (
          <p className="card toast">
            {choosing.prompt}
            <Button
              label={choosing.from === undefined ? 'Done' : 'Cancel'}
              shortcut="Escape"
              keepsFocus
              onClick={() => store.setState({ choosing: undefined })}
            />
          </p>
        )}
        {doc.readOnlyReason && <p className="card toast">{doc.readOnlyReason}</p>}
      </div>
      {toast?.isError && toast.text !== doc.readOnlyReason && (
        <p className="card toast error" role="alert">
          {toast.text}
          <ToastActions toast={toast} />
        </p>
      )}
    </div>
  );
}

function ToastActions({ toast }: { readonly toast: Notification }): ReactNode {
  const app = useApp();
  const { actions = [], culprit = NO_ID } = toast;
  const goThere = {
    label: 'Go there',
    run: () => app.editor?.world.get(culprit) && revealAndFlyTo(app.editor, culprit),
  };
  return (culprit === NO_ID ? actions : [...actions, goThere]).map((action: NotificationAction) => {
    const act = (): void => {
      if (!action.keepsOpen) app.notifications.dismiss((shown) => shown === toast);
      app.attempt('That did not work', () => action.run());
    };
    return <Button key={action.label} label={action.label} keepsFocus onClick={act} />;
  });
}

export function ProgressCard({ progress }: { readonly progress: Progress }): ReactNode {
  const cancel = progress.revert ?? progress.cancel;
  return (
    <div className="card toast progress">
      <span>{progress.label}</span>
      <progress
        aria-label={progress.label}
        value={Number.isNaN(progress.fraction) ? undefined : progress.fraction}
      />
      {cancel && <Button label="Cancel" keepsFocus onClick={() => cancel()} />}
    </div>
  );
}
