import type { Editor } from '../../editor/editor.ts';
import { followMarkupLibraries } from '../../editor/view/markup-libraries.ts';
import { startWebLayoutSolver } from '../../editor/view/web-layout.ts';
import type { App } from '../app/app.ts';
import { onAbort } from '../kit/abort.ts';
import { hasCoarsePointer } from '../kit/device.ts';
import { followBackground } from './background.ts';
import { installProbe } from './probe.ts';

/**
 * Keeps an editor in step with the stage's size and the system's colour scheme and motion settings, until `signal` aborts.
 * It also lets the editor lay out in the background, which a headless editor does not.
 */
export function connectEditor(app: App, editor: Editor, stage: HTMLElement, signal: AbortSignal): void {
  const { viewport, store, layoutRunner } = editor;
  installProbe(stage, editor);
  layoutRunner.mayYield = true;
  // The handles must have a finger's size before the first touch, which may aim at one.
  viewport.isTouchInput = hasCoarsePointer();

  const dark = matchMedia('(prefers-color-scheme: dark)');
  const reducedMotion = matchMedia('(prefers-reduced-motion: reduce)');
  const configure = (): void => {
    const { width, height } = stage.getBoundingClientRect();
    viewport.configure({
      size: { width, height },
      colorScheme: dark.matches ? 'dark' : 'light',
      animates: !reducedMotion.matches,
    });
  };
  configure();
  for (const query of [dark, reducedMotion]) query.addEventListener('change', configure, { signal });
  addEventListener('resize', configure, { signal });

  followBackground(app, viewport, signal);

  // Stage clears `aria-busy` again when it has drawn a frame in which nothing moves.
  const markBusy = (): void => {
    if (app.surface && stage.ariaBusy !== 'true') stage.ariaBusy = 'true';
  };
  markBusy();
  onAbort(
    signal,
    viewport.subscribe(markBusy),
    store.subscribe(markBusy),
    startWebLayoutSolver(editor),
    followMarkupLibraries(editor),
  );
}
