import { isBlock, itemsOf, listOf, numberOf, type Block, type Data } from '../syntax/data.ts';

const listCache = new WeakMap<Block, ValueList>();

/**
 * A list with its aggregates precomputed, so that any number of readers share the work. Inner lists are flattened
 * without being copied, so a branch's list is made cheaply from those of its children.
 */
export class ValueList {
  readonly segments: readonly (Data | ValueList)[];
  count = 0;
  sum = 0;
  product = 1;
  min = Infinity;
  max = -Infinity;
  /** The aggregates leave out items that are not numbers. */
  firstNonNumber: Data | undefined;
  #data: Block | undefined;
  #median: number | undefined;

  constructor(segments: readonly (Data | ValueList)[]) {
    this.segments = segments;
    for (const segment of segments) {
      if (segment instanceof ValueList) this.#addList(segment);
      else this.#addItem(segment);
    }
  }

  /** Makes a function's arguments: the lists among the values are flattened by one level. */
  static spread(values: readonly (Data | ValueList)[]): ValueList {
    const segments = values.map((value) => {
      if (value instanceof ValueList || !isBlock(value) || value.kind !== 'list') return value;
      const list = listCache.get(value) ?? new ValueList(itemsOf(value));
      listCache.set(value, list);
      return list;
    });
    return segments.length === 1 && segments[0] instanceof ValueList ? segments[0] : new ValueList(segments);
  }

  get data(): Block {
    return (this.#data ??= listOf(this.items()));
  }

  get median(): number {
    if (this.#median === undefined) {
      const sorted = Float64Array.from(this.items(), (item) => numberOf(item) ?? NaN).sort();
      this.#median = sorted[(this.count - 1) >> 1] / 2 + sorted[this.count >> 1] / 2;
    }
    return this.#median;
  }

  items(): Data[] {
    const items: Data[] = [];
    const stack = this.segments.toReversed();
    for (let segment = stack.pop(); segment !== undefined; segment = stack.pop()) {
      if (segment instanceof ValueList) for (const inner of segment.segments.toReversed()) stack.push(inner);
      else items.push(segment);
    }
    return items;
  }

  #addList(inner: ValueList): void {
    this.count += inner.count;
    this.sum += inner.sum;
    this.product *= inner.product;
    this.min = Math.min(this.min, inner.min);
    this.max = Math.max(this.max, inner.max);
    if (this.firstNonNumber === undefined) this.firstNonNumber = inner.firstNonNumber;
  }

  #addItem(item: Data): void {
    this.count++;
    const number = numberOf(item);
    if (number === undefined) {
      if (this.firstNonNumber === undefined) this.firstNonNumber = item;
      return;
    }
    this.sum += number;
    this.product *= number;
    this.min = Math.min(this.min, number);
    this.max = Math.max(this.max, number);
  }
}
