import * as Radix from '@radix-ui/react-dialog';
import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { useApp } from '../app/context.ts';
import { returnFocusToMap } from '../app/focus.ts';
import { Button } from './button.tsx';

interface DialogProps {
  readonly title: string;
  readonly onClose: () => void;
  readonly className?: string;
  /** The buttons at the bottom. */
  readonly actions?: ReactNode;
  readonly children: ReactNode;
}

/** Open for as long as it is rendered. The focus starts on the element marked `data-autofocus`, if there is one. */
export function Dialog({ title, onClose, className = '', actions, children }: DialogProps): ReactNode {
  const app = useApp();
  const focusFirst = (event: Event): void => {
    const dialog = event.currentTarget as HTMLElement;
    event.preventDefault();
    (dialog.querySelector<HTMLElement>('[data-autofocus]') ?? dialog).focus();
  };
  return (
    <Radix.Root open onOpenChange={onClose}>
      <Radix.Portal container={app.root}>
        <Radix.Overlay className="dialog-backdrop" />
        <Radix.Content
          className={`card dialog ${className}`}
          aria-describedby={undefined}
          onOpenAutoFocus={focusFirst}
          onCloseAutoFocus={(event) => returnFocusToMap(app, event)}
        >
          <div className="dialog-header">
            <Radix.Title>{title}</Radix.Title>
            <Button label="Close" icon={X} iconOnly onClick={onClose} />
          </div>
          <div className="dialog-body">{children}</div>
          {actions && <div className="dialog-actions">{actions}</div>}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
