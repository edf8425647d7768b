import { knownProperty } from '../../meta/appearance-properties.ts';
import { numberOf } from '../../syntax/data.ts';
import { NO_ID, TOP, type Id } from '../../world/records.ts';
import { childrenOf } from '../../world/tree.ts';
import type { World } from '../../world/world.ts';
import { ROLE } from '../shown/role.ts';
import type { ShownWorld } from '../shown/shown-tree.ts';

/** Nodes that take the palette's colours in turn. A slot is a place in the palette, from 1, which wraps round. */
export interface ColorSequence {
  readonly nodes: readonly Id[];
  readonly firstSlot: number;
}

/** Free nodes start further along the palette, so that the first does not look like the title's first branch. */
const FIRST_FREE_SLOT = 7;
/** Among more free nodes than this, colours taken in turn tell none apart. Those placed by hand do not count. */
const MAX_COLORED_IN_TURN = 60;

export function colorSequencesOf(world: World): [mainBranches: ColorSequence, freeNodes: ColorSequence] {
  return [
    { nodes: childrenOf(world, world.title.id), firstSlot: 1 },
    { nodes: world.top.nodes.slice(1), firstSlot: FIRST_FREE_SLOT },
  ];
}

interface Counted {
  readonly roots: readonly Id[];
  readonly titleLinks: readonly Id[];
  readonly asked: ReadonlyMap<Id, number>;
  readonly slots: ReadonlyMap<Id, number>;
  /** The free nodes that have a `position`. */
  readonly placed: ReadonlySet<Id>;
}

/** The slot of each main branch and free node: its `color slot`, or else the one after that of the node before it. */
export class ColorSlots {
  readonly #model: ShownWorld;
  #counted: Counted | undefined;

  constructor(model: ShownWorld) {
    this.#model = model;
  }

  /** The same map is returned for as long as no slot may have changed. */
  get all(): ReadonlyMap<Id, number> {
    return this.#count().slots;
  }

  /** Whether free nodes are too many to take the palette's colours in turn. */
  get hasCrowdOfFreeNodes(): boolean {
    const { roots, placed } = this.#count();
    return roots.length - 1 - placed.size > MAX_COLORED_IN_TURN;
  }

  #count(): Counted {
    const { world } = this.#model;
    const [roots, titleLinks] = [world.top.nodes, world.title.links];
    if (this.#counted?.roots === roots && this.#counted.titleLinks === titleLinks) return this.#counted;
    const [asked, slots] = [new Map<Id, number>(), new Map<Id, number>()];
    for (const { nodes, firstSlot } of colorSequencesOf(world)) {
      let next = firstSlot;
      for (const node of nodes) {
        const slot = this.#askedBy(node);
        if (slot !== undefined) asked.set(node, (next = slot));
        slots.set(node, next++);
      }
    }
    const placed = new Set(roots.filter((root) => this.#isPlacedFreeNode(root)));
    return (this.#counted = { roots, titleLinks, asked, slots, placed });
  }

  /** Call it when a node's properties or role may have changed. */
  invalidate(node: Id): void {
    const { world, tree } = this.#model;
    if (!this.#counted || !world.get(node)) return;
    const { asked, slots, placed } = this.#counted;
    const parent = tree.nodeAbove(node);
    const hasSlot = tree.role(node) === ROLE.main && (parent === NO_ID || parent === world.title.id);
    if (hasSlot !== slots.has(node) || (hasSlot && asked.get(node) !== this.#askedBy(node)))
      this.invalidateAll();
    else if (placed.has(node) !== this.#isPlacedFreeNode(node)) this.invalidateAll();
  }

  invalidateAll(): void {
    this.#counted = undefined;
  }

  #isPlacedFreeNode(node: Id): boolean {
    const { world, tree, evaluator } = this.#model;
    if (world.entity(node).owner !== TOP || node === world.title.id || tree.isUnstyled(node)) return false;
    return evaluator.get(node, 'position') !== undefined;
  }

  #askedBy(node: Id): number | undefined {
    const value = this.#model.tree.property(node, 'color slot');
    return knownProperty('node', 'color slot', value) && numberOf(value);
  }
}
