/** Turns the title into a plain heading, and back. */
import { diagramBlocksOf } from '../../layout-model/diagram-source.ts';
import { setProperty } from '../../world/edits.ts';
import type { Editor } from '../editor.ts';
import { prepareKeepInView } from './keep-in-view.ts';
import { setComponents, isPositionDriven } from './positions.ts';

/** In world units: between a heading and the diagram under it, with room for a link and its label. */
const GAP = 60;

export function isTitleHeading({ world, evaluator }: Editor): boolean {
  return evaluator.get(world.title.id, 'shape') === 'text';
}

/** The title stays at the origin, so a diagram of free nodes moves to stand under it. */
export function toggleHeading(editor: Editor): void {
  const { world, layoutModel } = editor;
  const { tree, placement, appearance } = layoutModel;
  const title = world.title.id;
  const wasHeading = isTitleHeading(editor);
  const free = tree.roots().slice(1);
  const movesDiagram =
    !wasHeading &&
    tree.roots()[0] === title &&
    tree.children(title).length === 0 &&
    free.every((id) => placement.isPinned(id) && !isPositionDriven(editor, id));
  const blocks = movesDiagram ? diagramBlocksOf(layoutModel, free) : [];
  const left = blocks.reduce((least, { x, box }) => Math.min(least, x + box.left), Infinity);
  const right = blocks.reduce((most, { x, box }) => Math.max(most, x + box.right), -Infinity);
  const top = blocks.reduce((most, { y, box }) => Math.max(most, y + box.top), -Infinity);
  const [dx, dy] = [
    placement.x[title] - (left + right) / 2,
    placement.y[title] - appearance.halfHeight(title) - GAP - top,
  ].map(Math.round);
  const refit = prepareKeepInView(editor);
  const change = (): void => {
    setProperty(world, title, 'shape', wasHeading ? undefined : 'text');
    blocks.forEach(({ x, y }, index) =>
      setComponents(world, free[index], 'position', { x: x + dx, y: y + dy }),
    );
  };
  if (editor.edit('Change the title', change, { anchor: blocks.length > 0 ? free[0] : title })) refit();
}
