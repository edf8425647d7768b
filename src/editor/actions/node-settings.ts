/** Properties that a command sets on several nodes at once. */
import type { LayoutName } from '../../layout/layouts.ts';
import type { NumberingStyle } from '../../layout-model/text/ordinals.ts';
import { knownProperty } from '../../meta/appearance-properties.ts';
import type { Data } from '../../syntax/data.ts';
import { Refusal } from '../../world/change.ts';
import { setProperty } from '../../world/edits.ts';
import type { Id } from '../../world/records.ts';
import type { Editor } from '../editor.ts';
import { selectedNodes } from './selection.ts';

/** Returns the selected nodes that properties can style. */
export function styledSelection(editor: Editor): Id[] {
  return editor.world.top.form === 'world' ? selectedNodes(editor) : [];
}

/** Throws a Refusal if, on one of the entities, a meta link sets the property or its name holds the user's own data. */
export function checkSettable({ world, evaluator }: Editor, ids: readonly Id[], key: string): void {
  for (const id of ids) {
    const resolved = evaluator.resolve(id, key);
    if (resolved?.source === 'driven') throw new Refusal(`A meta link sets “${key}” here.`);
    if (!knownProperty(world.entity(id).kind, key, resolved?.value))
      throw new Refusal(`“${key}” holds other data here. Rename that property first.`);
  }
}

export function setOnNodes(
  editor: Editor,
  label: string,
  nodes: readonly Id[],
  key: string,
  value?: Data,
): void {
  editor.edit(label, (world) => {
    if (value !== undefined) checkSettable(editor, nodes, key);
    for (const node of nodes) setProperty(world, node, key, value);
  });
}

export function setNumbering(editor: Editor, nodes: readonly Id[], style: NumberingStyle | undefined): void {
  setOnNodes(editor, style ? 'Number children' : 'Remove the numbering', nodes, 'numbering', style);
}

/** Ticks the nodes, or unticks them if they are all ticked. */
export function toggleDone(editor: Editor, nodes: readonly Id[]): void {
  const isDone = nodes.every((node) => editor.evaluator.get(node, 'done') === true);
  setOnNodes(editor, isDone ? 'Untick' : 'Tick', nodes, 'done', !isDone);
}

export function removeTickBoxes(editor: Editor): void {
  setOnNodes(editor, 'Remove the tick box', selectedNodes(editor), 'done');
}

export function setBranchLayout(editor: Editor, layout: LayoutName | undefined): void {
  setOnNodes(editor, 'Change the layout', selectedNodes(editor), 'layout', layout);
}
