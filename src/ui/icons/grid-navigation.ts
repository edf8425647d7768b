/** A row holds the nine priorities, or the nine steps of a task. */
export const COLUMNS = 9;

/** A place in a grid whose groups each start on a new row. */
export interface Cell {
  readonly group: number;
  readonly index: number;
}

/** Returns the cell that an arrow key leads to, or undefined for other keys. `sizes` counts each group's cells. */
export function moveInGroups(
  sizes: readonly number[],
  from: Cell | undefined,
  key: string,
): Cell | undefined {
  if (!key.startsWith('Arrow') || sizes.length === 0) return undefined;
  if (!from) return { group: 0, index: 0 };
  const { group, index } = from;
  const isVertical = key === 'ArrowUp' || key === 'ArrowDown';
  const direction = key === 'ArrowUp' || key === 'ArrowLeft' ? -1 : 1;
  const step = isVertical ? COLUMNS : 1;
  const column = index % step;
  const lastStartOf = (size: number): number => size - 1 - ((size - 1) % step);
  const start = index - column + direction * step;
  if (start >= 0 && start < sizes[group]) return { group, index: Math.min(start + column, sizes[group] - 1) };
  const size = sizes[group + direction] as number | undefined;
  if (size === undefined) return from;
  return {
    group: group + direction,
    index: Math.min((direction < 0 ? lastStartOf(size) : 0) + column, size - 1),
  };
}
