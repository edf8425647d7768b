import type { ReactNode } from 'react';
import { endTyping } from '../../editor/actions/typing.ts';
import type { Command } from '../../editor/commands/command.ts';
import type { App } from '../app/app.ts';
import { useApp, useAppState } from '../app/context.ts';
import { onAbort, useAbortableEffect } from '../kit/abort.ts';
import { ErrorBoundary } from '../kit/error-boundary.tsx';
import { lazyComponent } from '../kit/lazy.ts';

const Presenter = lazyComponent(() => import('./presenter.tsx'));

const stopPresenting = (app: App): void => app.store.setState({ isPresenting: false });

export function presentCommand(app: App): Command {
  return {
    id: 'present',
    label: 'Present',
    group: 'World',
    keys: ['Mod+Alt+Enter'],
    isGlobal: true,
    run(editor) {
      endTyping(editor);
      editor.doc.applyPendingEdit();
      app.store.setState({ isPresenting: true, contextMenu: undefined, iconPicker: undefined });
      // Browsers grant full screen only during a click or key press. Without it, as on an iPhone, the window will do.
      if (document.fullscreenEnabled) app.root.requestFullscreen().catch(() => undefined);
    },
  };
}

/** While the app is presenting, blocks editing and shows the presenter. */
export function PresentationMode(): ReactNode {
  const app = useApp();
  const isPresenting = useAppState((state) => state.isPresenting);
  useAbortableEffect([app, isPresenting], (signal) => isPresenting && blockEditing(app, signal));
  if (!isPresenting) return null;
  return (
    <ErrorBoundary name="Presenting" onCrash={() => stopPresenting(app)}>
      <Presenter onEnd={() => stopPresenting(app)} />
    </ErrorBoundary>
  );
}

/** Keeps input from the editor until `signal` aborts. This is not in the presenter, so that it holds while that loads. */
function blockEditing(app: App, signal: AbortSignal): void {
  const stage = app.root.querySelector('.stage');
  const viewport = app.editor?.viewport;
  stage?.toggleAttribute('inert', true);
  viewport?.configure({ hasGizmo: false });
  for (const type of ['keydown', 'paste', 'cut'] as const)
    app.listen(type, (event) => event.stopPropagation(), { capture: true, signal });
  app.listen('keydown', ({ key }) => key === 'Escape' && stopPresenting(app), { capture: true, signal });
  // In full screen, the browser handles Esc itself and sends no key event.
  const onFullscreenChange = (): unknown => document.fullscreenElement ?? stopPresenting(app);
  document.addEventListener('fullscreenchange', onFullscreenChange, { signal });
  onAbort(signal, () => {
    stage?.removeAttribute('inert');
    viewport?.configure({ hasGizmo: true });
    if (document.fullscreenElement) document.exitFullscreen().catch(() => undefined);
    app.focusMap();
  });
}
