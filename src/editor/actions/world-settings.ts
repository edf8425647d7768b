import { DEFAULT_LAYOUT, type LayoutName } from '../../layout/layouts.ts';
import { setProperty } from '../../world/edits.ts';
import type { Editor } from '../editor.ts';
import { asWorld } from './plain-data.ts';
import { fit } from './view.ts';

/** Rewrites every link that has no label as `> text` alone, or with a `-` line above it. */
export function setCompactLinks(editor: Editor, compact: boolean): void {
  editor.edit(compact ? 'Write links compactly' : 'Spell links out', (world) =>
    world.put({ ...world.top, formatting: { ...world.top.formatting, compact } }),
  );
}

/** For the whole world. */
export function setLayout(editor: Editor, layout: LayoutName): void {
  const { id } = editor.world.title;
  asWorld(editor, () => {
    // The default layout need not be stored, unless the world's protometa chooses another.
    const isDefault =
      layout === DEFAULT_LAYOUT && editor.evaluator.get(id, 'protometa.node.layout') === undefined;
    const store = (): void => setProperty(editor.world, id, 'layout', isDefault ? undefined : layout);
    if (editor.edit('Change the layout', store)) fit(editor);
  });
}
