import type { EditOptions } from '../../document/world-document.ts';
import { storeUnit } from '../../meta/operations/units.ts';
import type { Editor } from '../editor.ts';

/** Sets the sign that a property's numbers are shown with, throughout the world. An empty sign removes it. */
export function setUnit(editor: Editor, property: string, sign: string, options?: EditOptions): boolean {
  return editor.edit(sign ? 'Set unit' : 'Remove unit', (world) => storeUnit(world, property, sign), options);
}
