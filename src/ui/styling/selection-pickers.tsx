/** Menus that style what is selected. Each takes the `trigger`, `side` and `align` of a `Menu`. */
import type { ComponentProps, ReactNode } from 'react';
import { propertyRefAt, readProperty, type PropertyState } from '../../editor/actions/properties.ts';
import { selectedEntities, selectedNodes } from '../../editor/actions/selection.ts';
import { setColor, setShape } from '../../editor/actions/styling.ts';
import type { Editor } from '../../editor/editor.ts';
import { textOf } from '../../syntax/data.ts';
import type { Id } from '../../world/records.ts';
import type { App } from '../app/app.ts';
import { useApp, useEditor } from '../app/context.ts';
import { inspectProperty } from '../app/panels.ts';
import type { MenuItem } from '../kit/menu-popup.tsx';
import { Menu } from '../kit/menu.tsx';
import { colorItems, shapeItems } from './picture-items.tsx';

type PickerProps = Omit<ComponentProps<typeof Menu>, 'label' | 'contents'>;

export function ShapePicker(props: PickerProps): ReactNode {
  const editor = useEditor();
  return <Menu {...props} label="Shape" contents={() => ({ groups: shapeGroups(editor) })} />;
}

export function ColorPicker(props: PickerProps): ReactNode {
  const app = useApp();
  const editor = useEditor();
  return <Menu {...props} label="Colour" contents={() => ({ groups: colorGroups(app, editor) })} />;
}

function shapeGroups(editor: Editor): MenuItem[][] {
  const state = read(editor, selectedNodes(editor), 'shape');
  if (!state) return [];
  const shapes = shapeItems(textOf(state.value), (shape) => setShape(editor, shape));
  return [shapes, resetItem(state, () => setShape(editor, undefined))];
}

function colorGroups(app: App, editor: Editor): MenuItem[][] {
  const ids = selectedEntities(editor).map(({ id }) => id);
  const state = read(editor, ids, 'color');
  if (!state) return [];
  const current = state.source === 'built in' ? undefined : textOf(state.value);
  const other = { label: 'Another colour…', run: () => inspectProperty(app, 'color') };
  return [
    colorItems(current, (color) => setColor(editor, color)),
    [...resetItem(state, () => setColor(editor, undefined)), other],
  ];
}

/** Undefined if there is nothing to style. The keys of plain data style nothing. */
function read(editor: Editor, ids: readonly Id[], key: string): PropertyState | undefined {
  const { world } = editor;
  if (ids.length === 0 || world.top.form !== 'world') return undefined;
  return readProperty(editor, propertyRefAt(world, ids, [key]));
}

function resetItem({ stored, isMixed }: PropertyState, run: () => void): MenuItem[] {
  return stored !== undefined || isMixed ? [{ label: 'Automatic', run }] : [];
}
