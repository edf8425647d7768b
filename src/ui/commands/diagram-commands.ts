/** The commands that neaten a diagram. No key runs them, so their code loads on first use. */
import { inGroup, type Command } from '../../editor/commands/command.ts';
import type { Editor } from '../../editor/editor.ts';
import { lazyModule, type LazyModule } from '../../scheduler/lazy-module.ts';
import type { App } from '../app/app.ts';

const aligning = lazyModule(() => import('../../editor/actions/aligning.ts'));
const tidying = lazyModule(() => import('../../editor/actions/tidying.ts'));

const ALIGNMENTS = [
  ['left', 'x', 'min'],
  ['centre', 'x', 'centre'],
  ['right', 'x', 'max'],
  ['top', 'y', 'max'],
  ['middle', 'y', 'centre'],
  ['bottom', 'y', 'min'],
] as const;
const DISTRIBUTIONS = [
  ['horizontally', 'x'],
  ['vertically', 'y'],
] as const;

/** Stops counting early, since the selection may be huge. */
function hasSelectedNodes({ state, world }: Editor, count: number): boolean {
  let found = 0;
  return (
    world.top.form === 'world' &&
    state.selection.some((id) => world.get(id)?.kind === 'node' && ++found === count)
  );
}

export function diagramCommands(app: App): Command[] {
  const runWith =
    <Module>(lazy: LazyModule<Module>, act: (module: Module, editor: Editor) => void): Command['run'] =>
    (editor) =>
      app.attempt('The nodes could not be arranged', async () => {
        const module = lazy.loaded ?? (await lazy.load());
        if (app.editor === editor) editor.layoutRunner.whenDone(() => act(module, editor));
      });
  return inGroup('Arrange', [
    { id: 'tidy', label: 'Tidy', run: runWith(tidying, ({ tidy }, editor) => tidy(editor)) },
    ...ALIGNMENTS.map(([name, axis, edge]) => ({
      id: `align-${name}`,
      label: `Align ${name}`,
      applies: (editor: Editor) => hasSelectedNodes(editor, 2),
      run: runWith(aligning, ({ alignSelection }, editor) => alignSelection(editor, axis, edge)),
    })),
    ...DISTRIBUTIONS.map(([name, axis]) => ({
      id: `distribute-${name}`,
      label: `Distribute ${name}`,
      applies: (editor: Editor) => hasSelectedNodes(editor, 3),
      run: runWith(aligning, ({ distributeSelection }, editor) => distributeSelection(editor, axis)),
    })),
  ]);
}
