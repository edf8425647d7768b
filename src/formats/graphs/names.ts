/** Hands out names that differ from each other. */
export class UniqueNames {
  /** For each name in use, the next number to try after it. */
  readonly #next = new Map<string, number>();

  /** Returns `wanted`, with a suffix such as `_2` if that is in use. */
  take(wanted: string): string {
    let name = wanted;
    let number = this.#next.get(wanted) ?? 2;
    while (this.#next.has(name)) name = `${wanted}_${number++}`;
    this.#next.set(name, 2).set(wanted, number);
    return name;
  }
}
