export type HistoryMode = 'push' | 'replace';

export function fragmentOf(worldId: string): string {
  return `#${new URLSearchParams({ world: worldId })}`;
}

/**
 * The URL fragment that says what an app shows: `#world=ID`, perhaps with `&node=NAME` to go to the node with that
 * `_id`, or `#copy=…` with a whole world in it. An app that shares its page keeps its fragment in memory.
 */
export class Address {
  /** Called when the user changes the fragment, and by `visit`. */
  onNavigate: () => void = () => undefined;
  /** Undefined if the page's own fragment is used. */
  #inMemoryFragment: string | undefined;

  constructor(usesPage: boolean) {
    if (usesPage) addEventListener('hashchange', () => this.onNavigate());
    else this.#inMemoryFragment = '';
  }

  get fragment(): string {
    return this.#inMemoryFragment ?? location.hash;
  }

  get(key: 'world' | 'node' | 'copy'): string | undefined {
    const value = new URLSearchParams(this.fragment.slice(1)).get(key) ?? undefined;
    // An empty `copy` is kept: it means a truncated link, which is reported to the user.
    return key === 'copy' ? value : value || undefined;
  }

  /** Records which world is open, if any, without calling `onNavigate`. */
  setWorld(worldId: string | undefined, mode: HistoryMode): void {
    if (worldId !== undefined && worldId === this.get('world')) return;
    const fragment = worldId === undefined ? '' : fragmentOf(worldId);
    if (this.#inMemoryFragment !== undefined) this.#inMemoryFragment = fragment;
    else history[`${mode}State`](null, '', location.pathname + location.search + fragment);
  }

  /** Opens a world as if the user had followed a link to it. */
  visit(worldId: string): void {
    this.setWorld(worldId, 'push');
    this.onNavigate();
  }
}
