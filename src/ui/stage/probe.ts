import type { Editor } from '../../editor/editor.ts';

export function installProbe(stage: HTMLElement, editor: Editor): void {
  Object.assign(stage, { [Symbol.for('thinker.editor')]: editor });
}
