import { DEFAULT_LAYOUT, type LayoutName } from '../../layout/layouts.ts';
import { setProperty } from '../../world/edits.ts';
import type { Editor } from '../editor.ts';
import { requireWorld } from './plain-data.ts';
import { fitView } from './view.ts';

/** Chooses how the text writes a link with no label: as `> text` alone, or with a `-` line above that. */
export function setCompactLinks(editor: Editor, compact: boolean): void {
  editor.edit(compact ? 'Write links compactly' : 'Spell links out', (world) =>
    world.put({ ...world.top, formatting: { ...world.top.formatting, compact } }),
  );
}

/** Sets the layout of the whole world, which is a property of its title. */
export function setLayout(editor: Editor, layout: LayoutName): void {
  const { id } = editor.world.title;
  requireWorld(editor, () => {
    // The default layout need not be stored, unless the world's protometa chooses another.
    const isDefault =
      layout === DEFAULT_LAYOUT && editor.evaluator.get(id, 'protometa.node.layout') === undefined;
    const store = (): void => setProperty(editor.world, id, 'layout', isDefault ? undefined : layout);
    if (editor.edit('Change the layout', store)) fitView(editor);
  });
}
