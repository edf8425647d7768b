/** Gives back the item that reaches furthest first. */
export class ReachHeap<Item extends { readonly reach: number }> {
  readonly #items: Item[] = [];

  push(item: Item): void {
    const items = this.#items;
    let at = items.length;
    for (; at > 0 && items[(at - 1) >> 1].reach < item.reach; at = (at - 1) >> 1)
      items[at] = items[(at - 1) >> 1];
    items[at] = item;
  }

  pop(): Item | undefined {
    const items = this.#items;
    const top = items.at(0);
    const last = items.pop();
    if (!last || items.length === 0) return top;
    let at = 0;
    for (let child = 1; child < items.length; child = at * 2 + 1) {
      if (child + 1 < items.length && items[child + 1].reach > items[child].reach) child++;
      if (items[child].reach <= last.reach) break;
      items[at] = items[child];
      at = child;
    }
    items[at] = last;
    return top;
  }
}
