import type { ComponentProps, MouseEvent } from 'react';
import type { EditOptions } from '../../../document/world-document.ts';
import type { Editor } from '../../../editor/editor.ts';
import { tokenize, type Token } from '../../../meta/formula/tokens.ts';
import { editFormula, type FormulaTarget } from './formula-session.ts';
import { scrub } from './number-scrubbing.ts';

/** Returns the number under the pointer. Undefined while the field has the focus, when a drag selects text as usual. */
function numberUnder(event: MouseEvent<HTMLTextAreaElement>): Token | undefined {
  const { currentTarget, clientX, clientY } = event;
  if (document.activeElement === currentTarget || !('caretPositionFromPoint' in document)) return undefined;
  const caret = document.caretPositionFromPoint(clientX, clientY)?.offset ?? -1;
  return tokenize(currentTarget.value).find(
    ({ kind, offset, text }) => kind === 'number' && caret >= offset && caret <= offset + text.length,
  );
}

/** Returns the handlers that let a number in a formula's field be changed by dragging it sideways. */
export function formulaScrubHandlers(editor: Editor, target: FormulaTarget): ComponentProps<'textarea'> {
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
      // The parentheses keep a number that turns negative from changing how the formula parses.
      const set = (number: number, options: EditOptions): boolean =>
        editFormula(
          editor,
          target.name,
          (world) => target.write(world, `${before}(${number})${after}`),
          options,
        );
      scrub(editor, start, { number: Number(token.text), set }, () => {
        input.focus();
        input.setSelectionRange(end, end);
      });
    },
  };
}
