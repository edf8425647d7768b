/** A binary max-heap: `pop` returns the branch that is largest on screen. */
export class BranchQueue<Item extends { readonly branchSpan: number }> {
  readonly #items: Item[] = [];

  push(item: Item): void {
    const items = this.#items;
    let at = items.length;
    for (; at > 0 && items[(at - 1) >> 1].branchSpan < item.branchSpan; at = (at - 1) >> 1)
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
      if (child + 1 < items.length && items[child + 1].branchSpan > items[child].branchSpan) child++;
      if (items[child].branchSpan <= last.branchSpan) break;
      items[at] = items[child];
      at = child;
    }
    items[at] = last;
    return top;
  }
}
