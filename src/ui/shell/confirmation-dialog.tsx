import type { ReactNode } from 'react';
import { useEditor, useEditorState } from '../app/context.ts';
import { Button } from '../kit/button.tsx';
import { Dialog } from '../kit/dialog.tsx';

export function ConfirmationDialog(): ReactNode {
  const { store } = useEditor();
  const confirmation = useEditorState((state) => state.confirmation);
  if (!confirmation) return null;
  const close = (): void => store.setState({ confirmation: undefined });
  const confirm = (): void => {
    close();
    confirmation.confirm();
  };
  const actions = (
    <>
      <Button label="Cancel" variant="outlined" onClick={close} />
      <Button label={confirmation.confirmLabel} variant="primary" data-autofocus onClick={confirm} />
    </>
  );
  return (
    <Dialog title={confirmation.title} onClose={close} actions={actions}>
      <p>{confirmation.message}</p>
    </Dialog>
  );
}
