/** Properties that a command sets on several nodes at once. */
import type { LayoutName } from '../../layout/layouts.ts';
import type { Data } from '../../syntax/data.ts';
import { Refusal } from '../../world/change.ts';
import { setProperty } from '../../world/edits.ts';
import type { Id } from '../../world/records.ts';
import type { Editor } from '../editor.ts';
import { selectedNodes } from './selection.ts';

function setOnNodes(editor: Editor, label: string, nodes: readonly Id[], key: string, value?: Data): void {
  const isDriven = nodes.some((node) => editor.evaluator.resolve(node, key)?.source === 'driven');
  editor.edit(label, (world) => {
    if (isDriven && value !== undefined) throw new Refusal(`A meta link sets “${key}” here.`);
    for (const node of nodes) setProperty(world, node, key, value);
  });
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
