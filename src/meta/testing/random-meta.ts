/** Random formulas and edits, over so few names that loops, missing references and prototypes are common. */
import { listOf, recordOf, parseJsonNumber, type Data } from '../../syntax/data.ts';
import { Refusal, type Change } from '../../world/change.ts';
import { addNode, addReference, setCaption, setProperty } from '../../world/edits.ts';
import { TOP, type Id } from '../../world/records.ts';
import { randomEdit } from '../../world/testing/random-edit.ts';
import type { Random } from '../../world/testing/random.ts';
import { branchOf } from '../../world/tree.ts';
import type { World } from '../../world/world.ts';
import { setFormula } from '../formula/build.ts';
import { APPLY_SCOPES, SCOPES } from '../keywords.ts';

export const PROPERTIES = ['cost', 'cost', 'radius', 'value', 'position', 'position.x', 'layout', 'a.b', 'a'];
const NAMES = ['p', 'q', 'r', 's'];
const VALUES: readonly (Data | undefined)[] = [
  ...[undefined, 0, 1, 2, 3, 5, 'tree', 'web', parseJsonNumber('1.50')],
  ...[listOf([1, 2]), recordOf({ x: 4, b: 6 })],
];

export function randomFormula(random: Random, depth = 2): string {
  const inner = (): string => randomFormula(random, depth - 1);
  const start = (): string => random.pick(['self', 'self', 'parent', `@${random.pick(NAMES)}`]);
  const read = (): string => random.pick(['', '.cost', '.cost', `.${random.pick(PROPERTIES)}`]);
  const simple = [
    () => String(random.between(0, 3)),
    () => start() + read(),
    () => start() + read(),
    () => `${random.pick(['sum', 'count', 'max'])}(${start()}["${random.pick(SCOPES)}"]${read()})`,
  ];
  const nested = [
    () => `(${inner()} ${random.pick(['+', '-', '/', 'and', 'or', '>'])} ${inner()})`,
    () => `(1 / ${random.between(0, 1)})`,
    () => `if(${inner()}, ${inner()}, ${inner()})`,
  ];
  return random.pick(depth > 0 ? [...simple, ...nested] : simple)();
}

export function randomMetaEdit(world: World, random: Random): Change {
  if (random.chance(0.2)) return randomEdit(world, random);
  try {
    return world.transact(() => edit(world, random));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return new Map();
  }
}

function edit(world: World, random: Random): void {
  const entities = [...branchOf(world, TOP)];
  const ordinary = entities.filter(
    ({ kind, owner }) => kind === 'node' && (owner === TOP || !world.link(owner).meta),
  );
  const templates = entities.filter(
    ({ kind, owner }) => kind === 'node' && owner !== TOP && world.link(owner).label === 'like',
  );
  const any = (): Id => random.pick(random.chance(0.8) ? [...ordinary, ...templates] : entities).id;
  const link = entities.some(({ kind }) => kind === 'link')
    ? random.pick(entities.filter(({ kind }) => kind === 'link')).id
    : undefined;
  const apply = random.pick([undefined, ...APPLY_SCOPES]);
  const like = { meta: true, label: 'like', props: apply ? [{ key: 'apply', value: apply }] : [] };
  const drive = (): void => setFormula(world, any(), random.pick(PROPERTIES), randomFormula(random));
  const store = (): void => setProperty(world, any(), random.pick(PROPERTIES), random.pick(VALUES));
  const name = (): void => setProperty(world, any(), '_id', random.pick([...NAMES, undefined]));
  const grow = (): unknown => addNode(world, any(), random.between(1, 9));
  random.pick<() => unknown>([
    ...[drive, drive, drive, store, store, store, name, name, grow, grow],
    () => addNode(world, random.pick([any(), world.title.id]), 'style', like),
    () => addReference(world, any(), random.pick(NAMES)),
    () => addReference(world, any(), random.pick([...NAMES, 'parent']), like),
    () =>
      setCaption(
        world,
        random.pick(entities).id,
        random.pick([4, 'sum', 'if', 'of', 'like', 'cost', 'value']),
      ),
    () => link && world.put({ ...world.link(link), meta: !world.link(link).meta }),
    () => link && setProperty(world, link, random.pick(['apply', 'over']), apply),
    () => {
      const protometa = recordOf({ node: recordOf({ cost: random.between(1, 2) }) });
      if (random.chance(0.2))
        setProperty(world, world.title.id, 'protometa', random.pick([protometa, undefined]));
    },
  ])();
}
