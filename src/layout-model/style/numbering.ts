import { knownProperty } from '../../meta/appearance-properties.ts';
import { textOf, type Data } from '../../syntax/data.ts';
import { ensureCapacity } from '../../util/typed-arrays.ts';
import { isChildLink, NO_ID, type Id } from '../../world/records.ts';
import type { ShownWorld } from '../shown/shown-tree.ts';
import { formatOrdinal, type NumberingStyle } from '../text/ordinals.ts';

/** A node's numbered children. A number is a list of ordinals, such as 2 and 1 for “2.1”. */
interface NumberedChildren {
  readonly style: NumberingStyle;
  readonly numbers: ReadonlyMap<Id, readonly string[]>;
}

/** A deeper number loses its first ordinals, so that a very deep branch does not grow ever wider. */
const MAX_ORDINALS = 10;

/**
 * The numbers that `numbering` gives to nodes. They count a node's children in the world, so a filter or a focus
 * changes none. Summaries and meta links are not counted.
 */
export class Numbering {
  readonly #model: ShownWorld;
  /** By id: whether a node's children have been looked at. If they have, so have those of its ancestors. */
  #isCounted = new Uint8Array();
  /** Holds only the nodes whose children have numbers. */
  readonly #children = new Map<Id, NumberedChildren>();

  constructor(model: ShownWorld) {
    this.#model = model;
  }

  /** Returns what is drawn before a node's text, such as “2.” or “2.1”. */
  labelOf(node: Id): string | undefined {
    const ordinals = this.#childrenOf(this.#parentOf(node))?.numbers.get(node);
    return ordinals?.length === 1 ? `${ordinals[0]}.` : ordinals?.join('.');
  }

  /** Follows a change to these nodes' properties or links. Returns the nodes whose labels may differ now. */
  update(touched: Iterable<Id>): Id[] {
    const queue = Array.from(touched, (node) => this.#forget(node)).filter((entry) => entry !== undefined);
    const renumbered: Id[] = [];
    for (const { node, before } of queue) {
      if (this.#model.world.get(node)?.kind !== 'node') continue;
      const after = this.#childrenOf(node);
      if (!before && !after) continue;
      for (const child of new Set([...(before?.numbers.keys() ?? []), ...(after?.numbers.keys() ?? [])])) {
        const isSame = before?.numbers.get(child)?.join() === after?.numbers.get(child)?.join();
        if (isSame && before?.style === after?.style) continue;
        renumbered.push(child);
        const forgotten = this.#forget(child);
        if (forgotten) queue.push(forgotten);
      }
    }
    return renumbered;
  }

  invalidateAll(): void {
    this.#isCounted.fill(0);
    this.#children.clear();
  }

  /** Returns what was known of a node's children, if they had been counted. */
  #forget(node: Id): { node: Id; before: NumberedChildren | undefined } | undefined {
    if (!this.#isCounted[node]) return undefined;
    const before = this.#children.get(node);
    this.#isCounted[node] = 0;
    this.#children.delete(node);
    return { node, before };
  }

  /** Returns NO_ID for a root, a property node, and a node that hangs from a link on a link. */
  #parentOf(node: Id): Id {
    const { world } = this.#model;
    const record = world.get(node);
    const link = record?.kind === 'node' ? world.get(record.owner) : undefined;
    return link?.kind === 'link' && world.get(link.owner)?.kind === 'node' ? link.owner : NO_ID;
  }

  #childrenOf(parent: Id): NumberedChildren | undefined {
    if (parent === NO_ID) return undefined;
    if (!this.#isCounted[parent]) {
      this.#isCounted = ensureCapacity(this.#isCounted, this.#model.world.idLimit);
      const uncounted: Id[] = [];
      for (let at = parent; at !== NO_ID && !this.#isCounted[at]; at = this.#parentOf(at)) uncounted.push(at);
      for (const node of uncounted.reverse()) this.#count(node);
    }
    return this.#children.get(parent);
  }

  /** The node's ancestors must have been counted. */
  #count(node: Id): void {
    const { world } = this.#model;
    this.#isCounted[node] = 1;
    const siblings = this.#children.get(this.#parentOf(node));
    const ownNumber = siblings?.numbers.get(node);
    const inherited = ownNumber && siblings?.style === '1.1' ? siblings.style : undefined;
    const style = (textOf(this.#fitting(node, 'numbering')) || inherited) as NumberingStyle | undefined;
    if (!style) return;
    let prefix = style === '1.1' ? (ownNumber ?? []) : [];
    if (prefix.length >= MAX_ORDINALS) prefix = ['…', ...prefix.slice(2)];
    const numbers = new Map<Id, readonly string[]>();
    for (const id of world.node(node).links) {
      const link = world.link(id);
      if (!link.meta && isChildLink(link) && this.#fitting(id, 'summary') === undefined)
        numbers.set(link.target, [...prefix, formatOrdinal(numbers.size + 1, style)]);
    }
    this.#children.set(node, { style, numbers });
  }

  #fitting(id: Id, key: string): Data | undefined {
    const { world, tree } = this.#model;
    const value = tree.property(id, key);
    return value !== undefined && knownProperty(world.entity(id).kind, key, value) ? value : undefined;
  }
}
