/** Dragging a number that stands in a formula's line. */
import type { ComponentProps, MouseEvent } from 'react';
import type { EditOptions } from '../../../document/world-document.ts';
import type { Editor } from '../../../editor/editor.ts';
import { tokenize, type Token } from '../../../meta/formula/tokens.ts';
import type { FormulaTarget } from './formula-session.ts';
import { scrub } from './steps.ts';

/** Where the browser cannot tell which character is under the pointer, there is none. */
function numberUnder({
  currentTarget,
  clientX,
  clientY,
}: MouseEvent<HTMLTextAreaElement>): Token | undefined {
  if (document.activeElement === currentTarget || !('caretPositionFromPoint' in document)) return undefined;
  const at = document.caretPositionFromPoint(clientX, clientY)?.offset ?? -1;
  return tokenize(currentTarget.value).find(
    ({ kind, offset, text }) => kind === 'number' && at >= offset && at <= offset + text.length,
  );
}

/** For a field that shows a whole formula. While it has the focus a drag selects text, as usual. */
export function scrubbingHandlers(
  editor: Editor,
  { name, write }: FormulaTarget,
): ComponentProps<'textarea'> {
  return {
    onPointerMove(event): void {
      if (event.buttons === 0) event.currentTarget.style.cursor = numberUnder(event) ? 'ew-resize' : '';
    },
    onMouseDown(event): void {
      if (numberUnder(event)) event.preventDefault();
    },
    onPointerDown(start): void {
      const token = start.button === 0 ? numberUnder(start) : undefined;
      if (!token) return;
      const input = start.currentTarget;
      const end = token.offset + token.text.length;
      const [before, after] = [input.value.slice(0, token.offset), input.value.slice(end)];
      const set = (number: number, options: EditOptions): boolean =>
        editor.edit(`Drive ${name}`, (world) => write(world, `${before}(${number})${after}`), options);
      scrub(editor, start, { number: Number(token.text), set }, () => {
        input.focus();
        input.setSelectionRange(end, end);
      });
    },
  };
}
