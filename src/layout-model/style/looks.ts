import { isBlock, lookUp, numberOf, type Data } from '../../syntax/data.ts';
import { captionOf, NO_ID, TOP, type Id, type LinkRecord } from '../../world/records.ts';
import { branchOf } from '../../world/tree.ts';
import { withRoomFor } from '../../collections/typed-arrays.ts';
import { contentOf, linkText, type Sources } from './content.ts';
import type { Metrics } from './metrics.ts';
import { arrange, LINE_HEIGHT, plainHalfWidth, ROLE, ROLE_STYLES } from './node-look.ts';
import type { NodeBox, Shape } from './node-look.ts';
import { wrap, type Line } from './wrap.ts';

export interface NodeLook extends NodeBox {
  readonly shape: Shape;
}

export interface LinkLabel {
  readonly lines: readonly Line[];
  readonly width: number;
  readonly height: number;
}

export interface Bend {
  readonly along: number;
  readonly across: number;
}

export const LABEL_SIZE = 12;
const LABEL_WRAP_EMS = 14;
const MOST_CACHED = 8000;

/**
 * Sizes and contents. Every node's size is kept, in arrays, for the layout. Whole looks are kept only for about as
 * many as a screen can show.
 */
export class Looks {
  readonly metrics: Metrics;
  readonly #sources: Sources;
  /** Half width and half height by id; zero until measured. */
  #sizes = new Float32Array();
  readonly #nodes = new Map<Id, NodeLook>();
  readonly #labels = new Map<Id, LinkLabel>();
  readonly #hiddenCounts = new Map<Id, number>();

  constructor(sources: Sources, metrics: Metrics) {
    this.#sources = sources;
    this.metrics = metrics;
  }

  halfWidth(node: Id): number {
    if (!this.#sizes[node * 2]) this.#measure(node);
    return this.#sizes[node * 2];
  }

  halfHeight(node: Id): number {
    if (!this.#sizes[node * 2]) this.#measure(node);
    return this.#sizes[node * 2 + 1];
  }

  node(node: Id): NodeLook {
    return cached(this.#nodes, node, () => {
      const content = contentOf(this.#sources, node);
      return { ...arrange(content, this.metrics), shape: content.shape };
    });
  }

  label(link: LinkRecord): LinkLabel | undefined {
    if (link.label === undefined && !link.meta && typeof link.target === 'number') return undefined;
    const label = cached(this.#labels, link.id, () => {
      const lines = wrap(linkText(this.#sources, link), LABEL_WRAP_EMS, 4, this.metrics);
      const width = Math.max(...lines.map((line) => line.width)) * LABEL_SIZE;
      return { lines, width, height: lines.length * LABEL_SIZE * LINE_HEIGHT };
    });
    return label.width > 0 ? label : undefined;
  }

  /** A property as steps 1 to 5 give it; undefined where the layout or the theme chooses. */
  property(id: Id, key: string): Data | undefined {
    return this.#sources.tree.isPlain(id) ? undefined : this.#sources.evaluator.get(id, key);
  }

  /** A number inside a record such as `position`. */
  component(record: Data | undefined, key: string): number | undefined {
    const number = isBlock(record) ? numberOf(lookUp(record.entries, key)) : undefined;
    return Number.isFinite(number) ? number : undefined;
  }

  bend(link: Id): Bend | undefined {
    const curve = this.property(link, 'curve');
    if (!isBlock(curve)) return undefined;
    return { along: this.component(curve, 'along') ?? 0, across: this.component(curve, 'across') ?? 0 };
  }

  /** How many nodes a fold hides. */
  hiddenCount(node: Id): number {
    const { world, tree } = this.#sources;
    if (!world.get(node)) return tree.properties.get(node)?.children?.size ?? 0;
    return cached(this.#hiddenCounts, node, () => {
      let count = 0;
      const waiting = [node];
      for (let id = waiting.pop(); id !== undefined; id = waiting.pop()) {
        for (const linkId of world.entity(id).links) {
          const { meta, target, links } = world.link(linkId);
          if (meta) continue;
          if (links.length > 0) waiting.push(linkId);
          if (typeof target === 'string') continue;
          count++;
          waiting.push(target);
        }
      }
      return count;
    });
  }

  /** Whether one of its meta links, or of the formulas behind them, is in error. */
  hasMetaError(id: Id): boolean {
    const { world, evaluator } = this.#sources;
    for (const linkId of world.entity(id).links) {
      if (!world.link(linkId).meta) continue;
      for (const entity of branchOf(world, linkId)) {
        if (entity.kind === 'link' && entity.meta && evaluator.errorOf(entity.id)) return true;
      }
    }
    return false;
  }

  forget(node: Id): void {
    if (node * 2 < this.#sizes.length) this.#sizes[node * 2] = 0;
    this.#nodes.delete(node);
  }

  /** Labels are few, and depend on far things: a value carried, a target that comes or goes. */
  forgetLabels(): void {
    this.#labels.clear();
  }

  forgetCountsAbove(ids: Iterable<Id>): void {
    const { tree } = this.#sources;
    const passed = new Set([NO_ID, TOP]);
    for (const id of ids) {
      for (let at = id; this.#hiddenCounts.size > 0 && !passed.has(at); at = tree.find(at)?.owner ?? TOP) {
        passed.add(at);
        this.#hiddenCounts.delete(at);
      }
    }
  }

  forgetAll(): void {
    this.#sizes.fill(0);
    for (const cache of [this.#nodes, this.#labels, this.#hiddenCounts]) cache.clear();
  }

  #measure(node: Id): void {
    const { world, tree } = this.#sources;
    const role = tree.role(node);
    const isPlain = role !== ROLE.property && tree.isPlain(node);
    let halfWidth = isPlain ? plainHalfWidth(captionOf(world.node(node)), role) : NaN;
    let halfHeight = ROLE_STYLES[role].radius;
    if (Number.isNaN(halfWidth)) {
      ({ halfWidth, halfHeight } = arrange(contentOf(this.#sources, node), this.metrics));
    }
    this.#sizes = withRoomFor(this.#sizes, tree.idLimit * 2);
    this.#sizes[node * 2] = halfWidth;
    this.#sizes[node * 2 + 1] = halfHeight;
  }
}

function cached<Value>(cache: Map<Id, Value>, id: Id, make: () => Value): Value {
  let value = cache.get(id);
  if (value === undefined) {
    if (cache.size >= MOST_CACHED) cache.clear();
    value = make();
    cache.set(id, value);
  }
  return value;
}
