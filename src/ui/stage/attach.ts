import type { Editor } from '../../editor/editor.ts';
import { keepWebsSolved } from '../../editor/view/webs.ts';
import { DARK, LIGHT } from '../../theme/theme.ts';
import type { App } from '../app/app.ts';
import { installProbe } from './probe.ts';

/** Tells an editor about the page that it is on, and keeps it told. */
export function attach(app: App, editor: Editor, stage: HTMLElement, signal: AbortSignal): void {
  const { viewport, store, layoutRunner } = editor;
  installProbe(stage, editor);
  layoutRunner.mayYield = true;

  const dark = matchMedia('(prefers-color-scheme: dark)');
  const still = matchMedia('(prefers-reduced-motion: reduce)');
  const configure = (): void => {
    const { width, height } = stage.getBoundingClientRect();
    viewport.configure({
      size: { width, height },
      theme: dark.matches ? DARK : LIGHT,
      animates: !still.matches,
    });
  };
  configure();
  for (const query of [dark, still]) query.addEventListener('change', configure, { signal });
  addEventListener('resize', configure, { signal });

  const markBusy = (): void => {
    if (app.surface && stage.ariaBusy !== 'true') stage.ariaBusy = 'true';
  };
  markBusy();
  const stops = [viewport.subscribe(markBusy), store.subscribe(markBusy), keepWebsSolved(editor)];
  for (const stop of stops) signal.addEventListener('abort', stop);
}
