/** A block with more keys than this looks them up in a map. */
const MAX_SEARCHED = 16;

/** The keys of one block, with their line numbers. It is reused for block after block, and so allocates little. */
export class KeyLines {
  readonly #keys: string[] = [];
  readonly #lines: number[] = [];
  #count = 0;
  #more: Map<string, number> | undefined;

  clear(): void {
    this.#count = 0;
    this.#more = undefined;
  }

  get(key: string): number | undefined {
    for (let index = 0; index < this.#count; index++)
      if (this.#keys[index] === key) return this.#lines[index];
    return this.#more?.get(key);
  }

  /** Returns the key. If the last block had the same one in this place, returns that string, so that rows share theirs. */
  add(key: string, line: number): string {
    if (this.#count === MAX_SEARCHED) {
      (this.#more ??= new Map()).set(key, line);
      return key;
    }
    const index = this.#count++;
    if (this.#keys[index] !== key) this.#keys[index] = key;
    this.#lines[index] = line;
    return this.#keys[index];
  }
}
