import type { CSSProperties, ReactNode } from 'react';

const MAX_COLUMNS = 5;

/** Returns the number of columns that gives the fewest rows, and fills them most evenly. */
export function columnsFor(count: number): number {
  return Math.ceil(count / Math.ceil(count / MAX_COLUMNS));
}

/**
 * Returns the index that an arrow key leads to in a grid of pictures: -1 or `count` if it leaves the grid at the top or
 * the bottom, and undefined for the left edge and for other keys.
 */
export function moveInGrid(count: number, index: number, key: string): number | undefined {
  const columns = columnsFor(count);
  const isInLastRow = index - (index % columns) + columns >= count;
  if (key === 'ArrowUp') return Math.max(-1, index - columns);
  if (key === 'ArrowDown') return isInLastRow ? count : Math.min(count - 1, index + columns);
  if (key === 'ArrowRight') return Math.min(count - 1, index + 1);
  return key === 'ArrowLeft' && index % columns > 0 ? index - 1 : undefined;
}

/** Sets out a group of menu items that have a `picture`. */
export function PictureGrid({ children }: { readonly children: readonly ReactNode[] }): ReactNode {
  return (
    <div
      className="picture-grid"
      role="group"
      style={{ '--columns': columnsFor(children.length) } as CSSProperties}
    >
      {children}
    </div>
  );
}
