import { useState, type ReactNode } from 'react';
import { clamp } from '../../util/math.ts';
import { useApp } from '../app/context.ts';
import { followDrag } from '../kit/drag.ts';

const [MIN_PERCENT, MAX_PERCENT] = [15, 80];
const KEY_STEPS: Readonly<Partial<Record<string, number>>> = { ArrowUp: 5, ArrowDown: -5 };

/** The panel's top edge. The height is kept on the app's element, so it lasts while the panel is closed. */
export function TableResizer(): ReactNode {
  const { root } = useApp();
  const [percent, setPercent] = useState(() =>
    parseFloat(getComputedStyle(root.querySelector('.chrome')!).getPropertyValue('--table-height')),
  );
  const resize = (wanted: number): void => {
    const next = clamp(wanted, MIN_PERCENT, MAX_PERCENT);
    root.querySelector<HTMLElement>('.chrome')!.style.setProperty('--table-height', `${next}%`);
    setPercent(next);
  };
  return (
    <div
      role="separator"
      className="table-edge"
      tabIndex={0}
      aria-label="Height of the table"
      aria-valuenow={Math.round(percent)}
      aria-valuemin={MIN_PERCENT}
      aria-valuemax={MAX_PERCENT}
      onKeyDown={({ key }) => resize(percent + (KEY_STEPS[key] ?? 0))}
      onMouseDown={(event) => event.preventDefault()}
      onPointerDown={(start) =>
        followDrag(start, {
          onMove: ({ clientY }) => resize(percent + (100 * (start.clientY - clientY)) / root.clientHeight),
          onCancel: () => resize(percent),
          onTap: () => undefined,
        })
      }
    />
  );
}
