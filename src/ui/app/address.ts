/** A world's URL ends in `#world=ID`, and `&node=NAME` goes to the node with that `_id`. */
export interface Address {
  readonly world: string | undefined;
  readonly node: string | undefined;
  /** Whether the fragment holds a whole world, to be copied. */
  readonly isCopy: boolean;
}

export type HistoryStep = 'push' | 'replace';

export function readAddress(): Address {
  const parts = new URLSearchParams(location.hash.slice(1));
  return {
    world: parts.get('world') || undefined,
    node: parts.get('node') || undefined,
    isCopy: parts.has('copy'),
  };
}

export function fragmentOf(id: string): string {
  return `#${new URLSearchParams({ world: id })}`;
}

export function showAddress(id: string, step: HistoryStep): void {
  if (readAddress().world !== id) history[`${step}State`](null, '', fragmentOf(id));
}

/** As if the user had followed a link to it. */
export function visit(id: string): void {
  location.hash = fragmentOf(id);
}
