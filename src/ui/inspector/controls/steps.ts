/** Changing a number by arrow keys or by dragging. */
import type { PointerEvent } from 'react';
import type { EditOptions } from '../../../document/world-document.ts';
import type { Editor } from '../../../editor/editor.ts';
import { roundTo } from '../../../layout-model/style/effective-value.ts';
import type { BuiltInProperty } from '../../../meta/built-in.ts';
import { followDrag } from './drag.ts';

export interface Scrubbing {
  readonly number: number;
  readonly builtIn?: BuiltInProperty;
  readonly set: (number: number, options: EditOptions) => boolean;
}

const STEPS: ReadonlyMap<string, number> = new Map([
  ['opacity', 0.01],
  ['width', 0.1],
  ['curve.along', 0.01],
  ['curve.across', 0.01],
]);
const MOST_DECIMALS = 12;
const PIXELS_PER_STEP = 2;

function decimalsOf(number: number): number {
  let decimals = 0;
  while (decimals < MOST_DECIMALS && roundTo(number, decimals) !== number) decimals++;
  return decimals;
}

/** The user's own numbers step by their last digit, but a drag moves a large one by about a hundredth. */
export function stepped(from: number, count: number, by: 'key' | 'drag', builtIn?: BuiltInProperty): number {
  const hundredth = by === 'drag' ? 10 ** (Math.floor(Math.log10(Math.abs(from))) - 2) : 0;
  const step = builtIn ? (STEPS.get(builtIn.name) ?? 1) : Math.max(10 ** -decimalsOf(from), hundredth);
  const { min = -Infinity, max = Infinity } = builtIn?.range ?? {};
  const number = roundTo(from + count * step, Math.max(decimalsOf(from), decimalsOf(step)));
  return Math.min(max, Math.max(min, number));
}

/** One drag is one undo step. `tap` is for a press that turns out to be none. */
export function scrub(
  editor: Editor,
  start: PointerEvent<HTMLElement>,
  { number, builtIn, set }: Scrubbing,
  tap: () => void,
): void {
  const options = { merge: {}, isLive: true };
  let last = number;
  followDrag(start, {
    move({ clientX, shiftKey }): void {
      const count = Math.round((clientX - start.clientX) / PIXELS_PER_STEP) * (shiftKey ? 10 : 1);
      const next = stepped(number, count, 'drag', builtIn);
      if (next !== last && Number.isFinite(next)) set((last = next), options);
    },
    cancel: () => editor.doc.cancel(options.merge, options),
    tap,
  });
}
