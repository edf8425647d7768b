import type { Editor } from '../../editor/editor.ts';
import { keepWebsSolved } from '../../editor/view/webs.ts';
import { runInSlices } from '../../scheduler/slices.ts';
import { DARK, LIGHT } from '../../theme/theme.ts';
import { installProbe } from './probe.ts';
import { hasWebGl } from './without-webgl.tsx';

/** Time for a frame that has been drawn to reach the screen. */
const PRESENTING_MS = 40;

/** Tells an editor about the page that it is on, and keeps it told. */
export function attach(editor: Editor, stage: HTMLElement, signal: AbortSignal): void {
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
    if (hasWebGl() && stage.ariaBusy !== 'true') stage.ariaBusy = 'true';
  };
  markBusy();
  const stops = [viewport.subscribe(markBusy), store.subscribe(markBusy), keepWebsSolved(editor)];
  for (const stop of stops) signal.addEventListener('abort', stop);
}

const prepared = new WeakSet<Editor>();

/** Gets the text ready for the first edit, once the map is on the screen. */
export function prepareOnce(editor: Editor): void {
  if (prepared.has(editor)) return;
  prepared.add(editor);
  setTimeout(() => void runInSlices(editor.doc.text.preparation, () => undefined), PRESENTING_MS);
}
