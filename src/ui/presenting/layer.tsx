import { useEffect, type ReactNode } from 'react';
import type { App } from '../app/app.ts';
import { useApp, useAppState } from '../app/context.ts';
import { Guard } from '../kit/guard.tsx';
import { lazyComponent } from '../kit/lazy.ts';

const Presenter = lazyComponent(() => import('./presenter.tsx'));

export function PresentingLayer(): ReactNode {
  const app = useApp();
  const stop = (): void => app.store.setState({ isPresenting: false });
  const isPresenting = useAppState((state) => state.isPresenting);
  useEffect(() => (isPresenting ? takeOverPage(app) : undefined), [app, isPresenting]);
  if (!isPresenting) return null;
  return (
    <Guard name="Presenting" onCrash={stop}>
      <Presenter onEnd={stop} />
    </Guard>
  );
}

/** Here and not in the presenter, so that no key edits while that loads. Gives the function that undoes it. */
function takeOverPage(app: App): () => void {
  const stopPresenting = (): void => app.store.setState({ isPresenting: false });
  const stage = app.root.querySelector('.stage');
  const listening = new AbortController();
  const { signal } = listening;
  const viewport = app.editor?.viewport;
  stage?.toggleAttribute('inert', true);
  viewport?.configure({ hasGizmo: false });
  const onKey = (event: KeyboardEvent): void => {
    event.stopPropagation();
    if (event.key === 'Escape') stopPresenting();
  };
  app.listen('keydown', onKey, { capture: true, signal });
  for (const name of ['paste', 'cut'] as const)
    app.listen(name, (event) => event.stopPropagation(), { capture: true, signal });
  // In full screen the browser keeps Esc for itself.
  document.addEventListener('fullscreenchange', () => document.fullscreenElement ?? stopPresenting(), {
    signal,
  });

  return () => {
    listening.abort();

    stage?.removeAttribute('inert');
    viewport?.configure({ hasGizmo: true });
    if (document.fullscreenElement) document.exitFullscreen().catch(() => undefined);
    app.focusMap();
  };
}
