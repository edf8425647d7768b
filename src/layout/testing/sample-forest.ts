import { NO_ID, TOP, type Id } from '../../world/records.ts';
import type { Side } from '../direction.ts';
import type { Grouping } from '../grouping/spans.ts';
import type { LayoutName } from '../layouts.ts';
import type { PinnedPosition, PlacementSource } from '../source.ts';

export type Random = () => number;

/** The Mulberry32 generator. */
export function seededRandom(seed: number): Random {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

export function randomInteger(random: Random, min: number, max: number): number {
  return min + Math.floor(random() * (max - min + 1));
}

interface SampleNode {
  parent: Id;
  children: Id[];
  halfWidth: number;
  halfHeight: number;
  labelWidth: number;
  folded: boolean;
  position: PinnedPosition | undefined;
  layout: LayoutName | undefined;
  side?: Side;
  /** Counts may reach past the siblings that there are. */
  grouping?: Grouping;
}

/** The id of a forest's first cross link. The others follow. */
export const FIRST_LINK: Id = 1_000_000;

/** A forest that tests edit directly. */
export class SampleForest implements PlacementSource {
  readonly nodes: SampleNode[] = [];
  readonly links: [from: Id, to: Id, labelWidth?: number][] = [];

  constructor() {
    this.add(NO_ID, 0, 0);
  }

  get idLimit() {
    return this.nodes.length;
  }

  add(parent: Id, halfWidth: number, halfHeight: number): Id {
    const id = this.nodes.length;
    this.nodes.push({
      parent,
      children: [],
      halfWidth,
      halfHeight,
      labelWidth: 0,
      folded: false,
      position: undefined,
      layout: undefined,
    });
    this.nodes[parent]?.children.push(id);
    return id;
  }

  /** Parents before children. */
  shown(): Id[] {
    const ids = this.roots();
    for (const id of ids) for (const child of this.children(id)) ids.push(child);
    return ids;
  }

  roots() {
    return this.children(TOP);
  }
  children(id: Id) {
    return this.nodes[id].folded ? [] : this.nodes[id].children.slice();
  }
  parent(id: Id) {
    return this.nodes[id].parent === TOP ? NO_ID : this.nodes[id].parent;
  }
  halfWidth(id: Id) {
    return this.nodes[id].halfWidth;
  }
  halfHeight(id: Id) {
    return this.nodes[id].halfHeight;
  }
  labelWidth(id: Id) {
    return this.nodes[id].labelWidth;
  }
  labelHeight(id: Id) {
    return this.nodes[id].labelWidth > 0 ? 16 : 0;
  }
  position(id: Id) {
    return this.nodes[id].position;
  }
  side(id: Id) {
    return this.nodes[id].side;
  }
  weight(id: Id) {
    const branch = [id];
    for (const node of branch) for (const child of this.children(node)) branch.push(child);
    return branch.length;
  }
  layout(id: Id) {
    return this.nodes[id].layout;
  }
  grouping(id: Id): Grouping | undefined {
    const { grouping, parent } = this.nodes[id];
    if (!grouping) return undefined;
    const { boundary, summary = 0, isGroup } = grouping;
    const siblings = parent === TOP ? [id] : this.nodes[parent].children;
    const index = siblings.indexOf(id);
    return {
      boundary: boundary && { ...boundary, count: Math.min(boundary.count, siblings.length - index) },
      summary: Math.min(summary, index) || undefined,
      isGroup: isGroup && this.children(id).length > 0,
    };
  }
  crossLinks() {
    const shown = new Set(this.shown());
    return this.links
      .map(([from, to, labelWidth = 0], order) => {
        return { id: FIRST_LINK + order, from, to, order, labelWidth, labelHeight: labelWidth && 16 };
      })
      .filter(({ from, to }) => shown.has(from) && shown.has(to));
  }
}

export const TITLE: Id = 1;

function forestWithTitle(layout: LayoutName): SampleForest {
  const forest = new SampleForest();
  forest.nodes[forest.add(TOP, 110, 34)].layout = layout;
  return forest;
}

/** Filled level by level, with 2 to 8 children a node. */
export function balancedForest(
  size: number,
  seed: number,
  layout: LayoutName = 'radial',
  maxHalfWidth = 110,
): SampleForest {
  const random = seededRandom(seed);
  const forest = forestWithTitle(layout);
  for (let parent = TITLE; forest.idLimit <= size; parent++) {
    for (let left = randomInteger(random, 2, 8); left > 0 && forest.idLimit <= size; left--) {
      forest.add(parent, randomInteger(random, 35, maxHalfWidth), parent === TITLE ? 23 : 16);
    }
  }
  return forest;
}

/** Grown at random places, so that branches differ widely in size and depth. */
export function unbalancedForest(
  size: number,
  seed: number,
  layout: LayoutName = 'radial',
  maxHalfWidth = 110,
): SampleForest {
  const random = seededRandom(seed);
  const forest = forestWithTitle(layout);
  while (forest.idLimit <= size) {
    const other = randomInteger(random, TITLE, forest.idLimit - 1);
    const sibling = other !== TITLE && random() < 0.65;
    const parent = forest.idLimit < 6 ? TITLE : sibling ? forest.nodes[other].parent : other;
    if (forest.nodes[parent].children.length >= 6 && random() < 0.85) continue;
    forest.add(parent, randomInteger(random, 35, maxHalfWidth), parent === TITLE ? 23 : 16);
  }
  return forest;
}

/** A chain in which each node also has some leaves. */
export function chain(depth: number, leaves: number, layout: LayoutName): SampleForest {
  const forest = forestWithTitle(layout);
  for (let level = 0, parent = TITLE; level < depth; level++) {
    for (let leaf = 0; leaf < leaves; leaf++) forest.add(parent, 60, 16);
    parent = forest.add(parent, 60, 16);
  }
  return forest;
}

export function star(size: number, layout: LayoutName): SampleForest {
  const random = seededRandom(size);
  const forest = forestWithTitle(layout);
  for (let leaf = 0; leaf < size; leaf++) forest.add(TITLE, randomInteger(random, 35, 110), 23);
  return forest;
}
