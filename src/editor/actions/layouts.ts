import type { LayoutName } from '../../layout/layouts.ts';
import { setProperty } from '../../world/edits.ts';
import type { Editor } from '../editor.ts';
import { asWorld } from './plain-data.ts';
import { fit } from './view.ts';

/** For the whole world. */
export function setLayout(editor: Editor, layout: LayoutName): void {
  const { id } = editor.world.title;
  asWorld(editor, () => {
    // Radial is what a world has anyway, unless its defaults say otherwise.
    const isDefault = layout === 'radial' && editor.evaluator.get(id, 'protometa.node.layout') === undefined;
    if (
      editor.edit('Change the layout', (world) =>
        setProperty(world, id, 'layout', isDefault ? undefined : layout),
      )
    )
      fit(editor);
  });
}
