import { NO_ID, TOP, type Id } from '../../world/records.ts';
import { LAYOUT_NAMES, type LayoutName } from '../layouts.ts';
import {
  randomInteger,
  unbalancedForest,
  seededRandom,
  type Random,
  type SampleForest,
} from './sample-forest.ts';

function pick<Item>(random: Random, items: readonly Item[]): Item {
  return items[randomInteger(random, 0, items.length - 1)];
}

/** Boxes of any size and proportion, link labels, free trees, and branches that start one of the layouts. */
export function irregularForest(size: number, seed: number, layouts: readonly LayoutName[]): SampleForest {
  const random = seededRandom(seed + 1000);
  const forest = unbalancedForest(size, seed, layouts[seed % layouts.length]);
  for (let free = randomInteger(random, 0, 4); free > 0; free--) {
    const root = forest.add(TOP, 60, 20);
    for (let child = randomInteger(random, 0, 4); child > 0; child--) forest.add(root, 50, 16);
  }
  for (const id of forest.shown()) {
    const node = forest.nodes[id];
    if (random() < 0.3) node.halfWidth = randomInteger(random, 4, 400);
    if (random() < 0.3) node.halfHeight = randomInteger(random, 4, 300);
    if (random() < 0.1) node.labelWidth = randomInteger(random, 10, 200);
    if (random() < 0.15) node.layout = pick(random, layouts);
  }
  return forest;
}

/** Makes one edit, and returns the fewest dirty nodes that a placement must be told of. */
export function editAtRandom(forest: SampleForest, random: Random): Id[] {
  const shown = forest.shown();
  const id = pick(random, shown);
  const node = forest.nodes[id];
  const target = random() < 0.1 ? TOP : pick(random, shown);
  const detach = (): Id => {
    const { parent } = node;
    forest.nodes[parent].children = forest.nodes[parent].children.filter((child) => child !== id);
    node.parent = NO_ID;
    return parent;
  };
  const attach = (child: Id): Id[] => {
    const { children } = forest.nodes[target];
    children.splice(randomInteger(random, 0, children.length), 0, child);
    forest.nodes[child].parent = target;
    return [target];
  };
  const hidden = forest.nodes.filter((_, other) => other !== TOP && !shown.includes(other));
  if (hidden.length > 0) pick(random, hidden).halfWidth = randomInteger(random, 10, 200);

  switch (randomInteger(random, 0, 8)) {
    case 0:
      node.halfWidth = randomInteger(random, 10, 200);
      node.labelWidth = pick(random, [0, 60]);
      node.side = pick(random, [undefined, 'left', 'right'] as const);
      return [id];
    case 1: {
      const folded = shown.filter((other) => forest.nodes[other].folded);
      const toggled = pick(random, [id, ...folded]);
      forest.nodes[toggled].folded = !forest.nodes[toggled].folded;
      return [toggled];
    }
    case 2:
      node.layout = pick(random, [undefined, ...LAYOUT_NAMES]);
      return [id];
    case 3: {
      const [x, y, z] = [0, 0, 0].map(() => randomInteger(random, -900, 900));
      node.position = pick(random, [undefined, { x, y }, { x, y, z }, { x }, { y }, { z }]);
      return [id];
    }
    case 4:
      return forest.parent(id) === NO_ID && forest.roots().length < 3 ? [] : [detach()];
    case 5: {
      for (let above = target; above !== NO_ID; above = forest.nodes[above].parent)
        if (above === id) return [];
      return forest.nodes[target].folded ? [] : [detach(), id, ...attach(id)];
    }
    case 6: {
      const removed = forest.nodes.findIndex((other, at) => at !== TOP && other.parent === NO_ID);
      return removed < 0 ? [] : attach(removed);
    }
    default:
      return attach(forest.add(NO_ID, randomInteger(random, 30, 110), 16));
  }
}
