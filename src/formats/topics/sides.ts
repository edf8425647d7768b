/** Converts between the sides that a file gives to every main branch, and the few `side` properties that yield them. */
import { BranchWeights } from '../../layout-model/branch-weights.ts';
import type { Side } from '../../layout/direction.ts';
import { chooseSides } from '../../layout/sides.ts';
import type { Evaluator } from '../../meta/evaluator.ts';
import { numberOf } from '../../syntax/data.ts';
import type { Id } from '../../world/records.ts';
import type { World } from '../../world/world.ts';
import { fieldAt } from '../json/read.ts';
import { attributeValues, type Topic } from './topic.ts';

/** Finding the fewest sides to store takes quadratic time. In a larger family, each side that is given is stored. */
const MAX_CHILDREN = 200;

/** Gives the title's children their sides: by `position` if they are pinned, and otherwise as in the `sides` layout. */
export function fillInSides(
  topics: readonly Topic[],
  nodes: readonly Id[],
  world: World,
  evaluator: Evaluator,
): void {
  const weights = new BranchWeights(world);
  const source = { side: (at: number) => topics[at].side, weight: (at: number) => weights.of(nodes[at]) };
  chooseSides(source, [...topics.keys()]).forEach((side, at) => {
    const x = numberOf(fieldAt(evaluator.get(nodes[at], 'position'), 'x'));
    topics[at].side = x ? (x < 0 ? 'left' : 'right') : side;
  });
}

/** Returns those of a root's children whose `side` must be stored, since the balance would put some on the other side. */
export function findSidesToStore(children: readonly Topic[]): Set<Topic> {
  const given = children.filter(({ side }) => side);
  // An attribute that is called `side` takes the property.
  const stored = new Set(given.filter((topic) => attributeValues(topic, 'side').length === 0));
  if (stored.size === 0 || children.length > MAX_CHILDREN) return stored;
  const weights = children.map(weightOf);
  const attributeSides = children.map(sideFromAttribute);
  const sidesWith = (asking: ReadonlySet<Topic>): Side[] =>
    chooseSides(
      {
        side: (at) => (asking.has(children[at]) ? children[at].side : attributeSides[at]),
        weight: (at) => weights[at],
      },
      [...children.keys()],
    );
  const wanted = sidesWith(stored);
  const isEnough = (asking: ReadonlySet<Topic>): boolean =>
    sidesWith(asking).every((side, at) => side === wanted[at] || !children[at].side);
  if (isEnough(new Set())) return new Set();
  for (let count = Infinity; stored.size < count;) {
    count = stored.size;
    for (const topic of given) if (stored.delete(topic) && !isEnough(stored)) stored.add(topic);
  }
  return stored;
}

function sideFromAttribute(topic: Topic): Side | undefined {
  const [value, ...others] = attributeValues(topic, 'side');
  return others.length === 0 && (value === 'left' || value === 'right') ? value : undefined;
}

/** Counts as `BranchWeights` will. */
function weightOf(root: Topic): number {
  const topics = [root];
  for (const { folded, children } of topics) if (!folded) for (const child of children) topics.push(child);
  return topics.length;
}
