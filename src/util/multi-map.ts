const EMPTY: ReadonlySet<never> = new Set();

/** Maps each key to a set of members. A key is deleted with its last member. */
export class MultiMap<Key, Member> {
  readonly #sets = new Map<Key, Set<Member>>();

  get(key: Key): ReadonlySet<Member> {
    return this.#sets.get(key) ?? EMPTY;
  }

  keys(): Iterable<Key> {
    return this.#sets.keys();
  }

  add(key: Key, member: Member): void {
    const members = this.#sets.get(key);
    if (members) members.add(member);
    else this.#sets.set(key, new Set([member]));
  }

  delete(key: Key, member: Member): void {
    const members = this.#sets.get(key);
    if (members?.delete(member) && members.size === 0) this.#sets.delete(key);
  }
}
