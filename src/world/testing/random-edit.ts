import { listOf, recordOf, type Data } from '../../syntax/data.ts';
import { Refusal, type Change } from '../change.ts';
import {
  addNode,
  addReference,
  moveLink,
  moveNode,
  removeBranch,
  setCaption,
  setProperty,
} from '../edits.ts';
import { TOP, type Id, type Entity } from '../records.ts';
import { findEntity } from '../tree.ts';
import type { World } from '../world.ts';
import { randomLabel } from './random-world.ts';
import type { Random } from './random.ts';

const ODD_CAPTIONS: readonly Data[] = [
  '',
  'twin',
  'twin',
  '@home',
  'a: b',
  '- c',
  '思考 🌱',
  'two\nlines',
  42,
  true,
];
const KEYS: readonly string[] = ['note', 'weight', 'a: b', 'größe'];
const VALUES: readonly (Data | undefined)[] = [
  undefined,
  undefined,
  7,
  'text',
  'one\n\ntwo',
  listOf([1, recordOf({ x: 2 })]),
];

/** Makes one edit of any kind, in a transaction of its own, and returns the change, which is never empty. */
export function randomEdit(world: World, random: Random): Change {
  for (;;) {
    try {
      const change = world.transact(() => edit(world, random));
      if (change.size > 0) return change;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
  }
}

function edit(world: World, random: Random): void {
  const any = (kind?: Entity['kind']): Id => {
    for (;;) {
      const entity = findEntity(world, random.between(1, world.idLimit - 1));
      if (entity && (!kind || entity.kind === kind)) return entity.id;
    }
  };
  const caption = (): Data => (random.chance(0.25) ? random.pick(ODD_CAPTIONS) : randomLabel(random));
  const source = (): Id => any(random.chance(0.8) ? 'node' : undefined);
  const parent = (): Id => (random.chance(0.08) ? TOP : source());
  const index = random.between(0, 4);
  const link = {
    index,
    label: random.chance(0.25) ? randomLabel(random) : undefined,
    meta: random.chance(0.1),
  };
  const entity = world.entity(any());
  random.pick<() => unknown>([
    () => addNode(world, parent(), caption(), link),
    () => addNode(world, parent(), caption(), link),
    () => addNode(world, parent(), caption(), link),
    () => addReference(world, source(), any(), link),
    () => setCaption(world, entity.id, caption()),
    () => setProperty(world, entity.id, random.pick(KEYS), random.pick(VALUES)),
    () => world.put({ ...entity, comments: entity.comments ? undefined : ['# why', '# and how'] }),
    () => moveNode(world, any('node'), parent(), index),
    () =>
      entity.kind === 'link' &&
      moveLink(world, entity.id, random.chance(0.5) ? entity.owner : source(), index),
    () => removeBranch(world, entity.id),
  ])();
}
