/** After a pause this long, a typed letter starts a new search. */
const TYPEAHEAD_MS = 1000;

/** Moves through a menu's items by arrows, Home and End, and by the first letters of a label. */
export class MenuNavigation {
  #search = '';
  #typedAt = -Infinity;

  /** Whether a word is being typed, so that a space is part of it. */
  isSearching(time: number): boolean {
    return time - this.#typedAt < TYPEAHEAD_MS;
  }

  /** Returns the index of the item that a key leads to, if any. `current` is -1 while no item has the focus. */
  move(labels: readonly string[], current: number, key: string, time: number): number | undefined {
    if (key.length === 1) return this.#type(labels, current, key.toLowerCase(), time);
    this.#typedAt = -Infinity;
    const last = labels.length - 1;
    if (key === 'ArrowDown') return current === last ? 0 : current + 1;
    if (key === 'ArrowUp') return current <= 0 ? last : current - 1;
    if (key === 'Home' || key === 'PageUp') return 0;
    if (key === 'End' || key === 'PageDown') return last;
    return undefined;
  }

  #type(labels: readonly string[], current: number, letter: string, time: number): number | undefined {
    // The same letter again goes on to the next item that starts with it.
    const isLonger = this.isSearching(time) && this.#search !== letter;
    this.#search = isLonger ? this.#search + letter : letter;
    this.#typedAt = time;
    const first = isLonger ? Math.max(0, current) : current + 1;
    return labels
      .map((_label, offset) => (first + offset) % labels.length)
      .find((index) => labels[index].toLowerCase().startsWith(this.#search));
  }
}
