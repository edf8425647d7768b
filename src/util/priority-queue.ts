/** A binary heap: `pop` returns the item with the highest priority. */
export class PriorityQueue<Item> {
  readonly #items: Item[] = [];
  readonly #priorities: number[] = [];

  push(item: Item, priority: number): void {
    const [items, priorities] = [this.#items, this.#priorities];
    let at = items.length;
    for (; at > 0 && priorities[(at - 1) >> 1] < priority; at = (at - 1) >> 1) this.#move((at - 1) >> 1, at);
    items[at] = item;
    priorities[at] = priority;
  }

  pop(): Item | undefined {
    const [items, priorities] = [this.#items, this.#priorities];
    const top = items.at(0);
    const last = items.length - 1;
    if (last < 0) return top;
    let at = 0;
    for (let child = 1; child < last; child = at * 2 + 1) {
      if (child + 1 < last && priorities[child + 1] > priorities[child]) child++;
      if (priorities[child] <= priorities[last]) break;
      this.#move(child, at);
      at = child;
    }
    this.#move(last, at);
    items.pop();
    priorities.pop();
    return top;
  }

  #move(from: number, to: number): void {
    this.#items[to] = this.#items[from];
    this.#priorities[to] = this.#priorities[from];
  }
}
