import type { ReactNode } from 'react';
import { Button } from '../kit/button.tsx';
import { Dialog } from '../kit/dialog.tsx';

interface ConfirmDeletionProps {
  readonly title: string;
  readonly text: string;
  readonly onDelete: () => void;
  /** Called for either answer. */
  readonly onClose: () => void;
}

export function ConfirmDeletion({ title, text, onDelete, onClose }: ConfirmDeletionProps): ReactNode {
  const confirm = (): void => {
    onClose();
    onDelete();
  };
  const actions = (
    <>
      <Button label="Cancel" variant="outlined" data-autofocus onClick={onClose} />
      <Button label="Delete for good" variant="danger" onClick={confirm} />
    </>
  );
  return (
    <Dialog title={title} className="over-dialog" onClose={onClose} actions={actions}>
      <p>{text}</p>
    </Dialog>
  );
}
