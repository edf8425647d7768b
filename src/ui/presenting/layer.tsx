import { useEffect, type ReactNode } from 'react';
import { useApp } from '../app/panels.ts';
import { Guard } from '../kit/guard.tsx';
import { onDemand } from '../kit/lazy.ts';
import { focusMap } from '../kit/map-focus.ts';

const Presenter = onDemand(() => import('./presenter.tsx'));

const stopPresenting = (): void => useApp.setState({ isPresenting: false });

export function PresentingLayer(): ReactNode {
  const isPresenting = useApp((state) => state.isPresenting);
  useEffect(() => (isPresenting ? takeOverPage() : undefined), [isPresenting]);
  if (!isPresenting) return null;
  return (
    <Guard name="Presenting" onCrash={stopPresenting}>
      <Presenter onEnd={stopPresenting} />
    </Guard>
  );
}

/** Here and not in the presenter, so that no key edits while that loads. Gives the function that undoes it. */
function takeOverPage(): () => void {
  const stage = document.querySelector('.stage');
  const listening = new AbortController();
  const { signal } = listening;
  const viewport = useApp.getState().editor?.viewport;
  stage?.toggleAttribute('inert', true);
  viewport?.configure({ hasGizmo: false });
  const onKey = (event: KeyboardEvent): void => {
    event.stopPropagation();
    if (event.key === 'Escape') stopPresenting();
  };
  addEventListener('keydown', onKey, { capture: true, signal });
  for (const name of ['paste', 'cut'])
    addEventListener(name, (event) => event.stopPropagation(), { capture: true, signal });
  // In full screen the browser keeps Esc for itself.
  document.addEventListener('fullscreenchange', () => document.fullscreenElement ?? stopPresenting(), {
    signal,
  });
  const unsubscribe = useApp.subscribe(({ editor }, before) => editor !== before.editor && stopPresenting());
  return () => {
    listening.abort();
    unsubscribe();
    stage?.removeAttribute('inert');
    viewport?.configure({ hasGizmo: true });
    if (document.fullscreenElement) document.exitFullscreen().catch(() => undefined);
    focusMap();
  };
}
