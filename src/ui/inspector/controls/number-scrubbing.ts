/** Changes a number by arrow keys, or by dragging sideways ("scrubbing"). */
import type { PointerEvent } from 'react';
import type { EditOptions } from '../../../document/world-document.ts';
import type { Editor } from '../../../editor/editor.ts';
import { roundTo } from '../../../layout-model/style/effective-value.ts';
import type { BuiltInProperty } from '../../../meta/built-in.ts';
import { followDrag } from '../../kit/drag.ts';

export interface ScrubbableNumber {
  readonly number: number;
  readonly builtIn?: BuiltInProperty;
  readonly set: (number: number, options: EditOptions) => boolean;
}

/** The built-in properties whose step is not 1. */
const STEP_SIZES: ReadonlyMap<string, number> = new Map([
  ['opacity', 0.01],
  ['width', 0.1],
  ['curve.along', 0.01],
  ['curve.across', 0.01],
]);
const MAX_DECIMALS = 12;
const PIXELS_PER_STEP = 2;

function decimalsOf(number: number): number {
  let decimals = 0;
  while (decimals < MAX_DECIMALS && roundTo(number, decimals) !== number) decimals++;
  return decimals;
}

/**
 * Adds `count` steps to a number, within a built-in property's range. A custom property steps by its last digit, or, if
 * dragged, by about a hundredth of its size when that is more.
 */
export function stepNumber(
  from: number,
  count: number,
  by: 'key' | 'drag',
  builtIn?: BuiltInProperty,
): number {
  const hundredth = by === 'drag' ? 10 ** (Math.floor(Math.log10(Math.abs(from))) - 2) : 0;
  const step = builtIn ? (STEP_SIZES.get(builtIn.name) ?? 1) : Math.max(10 ** -decimalsOf(from), hundredth);
  const { min = -Infinity, max = Infinity } = builtIn?.range ?? {};
  const number = roundTo(from + count * step, Math.max(decimalsOf(from), decimalsOf(step)));
  return Math.min(max, Math.max(min, number));
}

/** Follows a drag, which makes one undo step. Calls `onTap` instead if the pointer does not move. */
export function scrub(
  editor: Editor,
  start: PointerEvent<HTMLElement>,
  { number, builtIn, set }: ScrubbableNumber,
  onTap: () => void,
): void {
  const options = { merge: {}, isLive: true };
  let last = number;
  followDrag(start, {
    onMove({ clientX, shiftKey }): void {
      const count = Math.round((clientX - start.clientX) / PIXELS_PER_STEP) * (shiftKey ? 10 : 1);
      const next = stepNumber(number, count, 'drag', builtIn);
      if (next !== last && Number.isFinite(next)) set((last = next), options);
    },
    onCancel: () => editor.doc.cancel(options.merge, options),
    onTap,
  });
}
