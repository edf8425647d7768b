import { expect, it } from 'vitest';
import { MAX_NODES } from '../syntax/limits.ts';
import { chainText } from '../syntax/testing/reading.ts';
import { addNode, addReference, moveNode } from './edits.ts';
import { checkLimits } from './limits.ts';
import { TOP } from './records.ts';
import { idOf } from './testing/find.ts';
import { readWorld } from './text/load.ts';
import { writeWorld } from './text/write.ts';
import type { World } from './world.ts';

it.each<[string, boolean, (world: World) => unknown]>([
  ['a node at the limit', true, (world) => addNode(world, idOf(world, 'n1998'), 'x')],
  ['a node past it', false, (world) => addNode(world, idOf(world, 'n1999'), 'x')],
  ['a reference from the deepest node', true, (world) => addReference(world, idOf(world, 'n1999'), 'a')],
  [
    'a link on that reference',
    false,
    (world) => addReference(world, addReference(world, idOf(world, 'n1999'), 'a'), 'a'),
  ],
  [
    'a branch moved to the limit',
    true,
    (world) => moveNode(world, idOf(world, 'free'), idOf(world, 'n1997')),
  ],
  ['a branch moved past it', false, (world) => moveNode(world, idOf(world, 'free'), idOf(world, 'n1998'))],
  [
    'a deep branch moved one deeper',
    false,
    (world) => moveNode(world, idOf(world, 'n1'), idOf(world, 'leaf')),
  ],
])('judges %s as the parser does', (_, isAllowed, edit) => {
  const world = readWorld(`${chainText(2000)}free\n > leaf`);
  const change = world.transact(() => edit(world));
  for (const check of [() => checkLimits(world, change), () => readWorld(writeWorld(world))]) {
    if (isAllowed) expect(check).not.toThrow();
    else expect(check).toThrow('at most 2,000 nodes deep');
  }
});

it('refuses one node too many', () => {
  const world = readWorld('a\n'.repeat(MAX_NODES - 1));
  const add = (): void =>
    checkLimits(
      world,
      world.transact(() => addNode(world, TOP, 'b')),
    );
  add();
  expect(add).toThrow('at most 2,000,000 nodes');
});
