/** Selecting and changing a boundary that exists. */
import type { EditOptions } from '../../document/world-document.ts';
import { boundaryOf } from '../../layout-model/style/boundary.ts';
import type { Data } from '../../syntax/data.ts';
import { setProperty } from '../../world/edits.ts';
import type { Id } from '../../world/records.ts';
import type { Editor } from '../editor.ts';
import { storedValue, withBoundaryField } from '../spans/stored-spans.ts';

/** Returns the node whose boundary is selected. That node is then the whole selection. */
export function selectedBoundary({ state, layoutModel }: Editor): Id | undefined {
  const { selection, selectedBoundary: node } = state;
  return selection.length === 1 && selection[0] === node && boundaryOf(layoutModel, node) ? node : undefined;
}

export function selectBoundary(editor: Editor, node: Id): void {
  editor.select([node], node);
}

/** A boundary that comes from a template or the world's defaults is turned off on the node. */
export function removeBoundary(editor: Editor, node: Id): void {
  const { world, layoutModel } = editor;
  const merge = {};
  const set = (value: Data | undefined): boolean =>
    editor.edit('Remove boundary', () => setProperty(world, node, 'boundary', value), { merge });
  if (set(undefined) && boundaryOf(layoutModel, node)) set(false);
}

/** Sets a boundary's label or colour. An empty text removes it. */
export function setBoundaryField(
  editor: Editor,
  node: Id,
  key: 'label' | 'color',
  text: string,
  options?: EditOptions,
): void {
  const { world, layoutModel } = editor;
  const set = (): void => {
    const boundary =
      storedValue(world.node(node), 'boundary') ?? layoutModel.appearance.fittingProperty(node, 'boundary');
    if (boundary) setProperty(world, node, 'boundary', withBoundaryField(boundary, key, text || undefined));
  };
  editor.edit(key === 'label' ? 'Label boundary' : 'Colour boundary', set, options);
}
