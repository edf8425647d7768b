/** Choosing the world's theme, and the shape and colour of what is selected. */
import type { Shape } from '../../layout-model/style/shapes.ts';
import type { ThemeName } from '../../meta/theme-names.ts';
import { setProperty } from '../../world/edits.ts';
import type { Editor } from '../editor.ts';
import { checkSettable, setOnNodes, styledSelection } from './node-settings.ts';
import { selectedEntities } from './selection.ts';
import { requireNodeForm } from './world-settings.ts';

export function setTheme(editor: Editor, theme: ThemeName): void {
  requireNodeForm(editor, () => {
    const { id } = editor.world.title;
    const { source } = editor.evaluator.resolve(id, 'theme') ?? {};
    const isInherited =
      source === 'prototype' || editor.evaluator.get(id, 'protometa.node.theme') !== undefined;
    const isChanged = editor.edit('Change the theme', (world) => {
      checkSettable(editor, [id], 'theme');
      // The standard theme need not be stored, unless the title would inherit another.
      setProperty(world, id, 'theme', theme === 'standard' && !isInherited ? undefined : theme);
    });
    if (isChanged) editor.viewport.refit();
  });
}

/** Undefined leaves the shape to the theme. */
export function setShape(editor: Editor, shape: Shape | undefined): void {
  setOnNodes(editor, 'Change the shape', styledSelection(editor), 'shape', shape);
}

/** Colours the selected nodes and links. Undefined gives them their branch's colour again. */
export function setColor(editor: Editor, color: string | undefined): void {
  const ids = selectedEntities(editor).map(({ id }) => id);
  setOnNodes(editor, 'Change the colour', ids, 'color', color);
}
