import './icon-picker.css';
import { DismissableLayer } from '@radix-ui/react-dismissable-layer';
import { Search, X } from 'lucide-react';
import { useLayoutEffect, useRef, useState, type ReactNode } from 'react';
import { useApp } from '../app/context.ts';
import { closeOverlay } from '../app/focus.ts';
import type { AppState } from '../app/state.ts';
import { Button } from '../kit/button.tsx';
import { hasCoarsePointer } from '../kit/device.ts';
import { ErrorBoundary } from '../kit/error-boundary.tsx';
import { lazyComponent } from '../kit/lazy.ts';
import { usePlacement } from '../kit/menu-popup.tsx';
import { createPortal } from 'react-dom';

const IconGrid = lazyComponent(() => import('./icon-grid.tsx'));

/** The picker's frame and search field. They are in the first load, so that no key is lost while the icons load. */
export function IconPicker(request: NonNullable<AppState['iconPicker']>): ReactNode {
  const app = useApp();
  const { button } = request;
  const frame = useRef<HTMLDivElement>(null);
  const field = useRef<HTMLInputElement>(null);
  const [query, setQuery] = useState('');
  usePlacement(frame, request);
  // On a touch screen the keyboard would cover the icons.
  useLayoutEffect(() => (hasCoarsePointer() ? frame : field).current?.focus({ preventScroll: true }), []);
  const close = (): void => {
    closeOverlay(app, { iconPicker: undefined });
    if (button?.closest('.panel')) button.focus();
  };
  return createPortal(
    <DismissableLayer
      ref={frame}
      role="dialog"
      aria-label="Icons"
      className="card menu icon-picker"
      tabIndex={-1}
      onEscapeKeyDown={close}
      onInteractOutside={(event) => button?.contains(event.target as Node) && event.preventDefault()}
      onDismiss={() => app.store.setState({ iconPicker: undefined })}
    >
      <div className="search-line">
        <Search size={16} aria-hidden />
        <input
          ref={field}
          aria-label="Search icons"
          placeholder="Search emoji and markers"
          autoComplete="off"
          autoCapitalize="off"
          spellCheck={false}
          value={query}
          onChange={({ target }) => setQuery(target.value)}
        />
        <Button label="Close" icon={X} iconOnly onClick={close} />
      </div>
      <ErrorBoundary name="The list of icons">
        <IconGrid key={query} query={query} field={field} onDone={close} />
      </ErrorBoundary>
    </DismissableLayer>,
    app.root,
  );
}
