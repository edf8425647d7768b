import './toasts.css';
import { useEffect, type ReactNode } from 'react';
import { useStore } from 'zustand';
import type { Progress } from '../../editor/state.ts';
import { useEditor, useEditorState } from '../app/context.ts';
import { Button } from '../kit/button.tsx';

/** In milliseconds: time to notice a toast, and then to read it. */
function toastDuration(text: string): number {
  return 2500 + text.length * 55;
}

/** The toast, with the editor's progress and prompts, at the bottom of the map between the panels. */
export function Toasts(): ReactNode {
  const { store, notifications, doc } = useEditor();
  const toast = useStore(notifications.store, () => notifications.find('toast'));
  const choosing = useEditorState((state) => state.choosing);
  const progress = useEditorState((state) => state.progress);
  useEffect(() => {
    const dismiss = (): void => notifications.dismiss((shown) => shown === toast);
    const timer = toast && setTimeout(dismiss, toastDuration(toast.text));
    return () => clearTimeout(timer);
  }, [toast, notifications]);
  return (
    <div className="toasts">
      {progress && <ProgressCard progress={progress} />}
      <div aria-live="polite">
        {toast && !toast.isError && <p className="card toast">{toast.text}</p>}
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
        </p>
      )}
    </div>
  );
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
