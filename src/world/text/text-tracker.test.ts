import { describe, expect, it } from 'vitest';
import { applyPatches, type LinePatch } from '../../syntax/line-patch.ts';
import { parseSyntaxTree } from '../../syntax/parse.ts';
import { chainText } from '../../syntax/testing/reading.ts';
import { runToEnd } from '../../scheduler/coroutine.ts';
import { compose, invert, type Change } from '../change.ts';
import { addNode, moveNode, removeBranch, setCaption, setProperty } from '../edits.ts';
import { TOP } from '../records.ts';
import { idOf } from '../testing/find.ts';
import { randomEdit } from '../testing/random-edit.ts';
import { randomWorldText } from '../testing/random-world.ts';
import { Random } from '../testing/random.ts';
import { branchOf } from '../tree.ts';
import type { World } from '../world.ts';
import { readWorld } from './load.ts';
import { TextTracker } from './text-tracker.ts';
import { buildLineMap } from './line-map.ts';
import { writeWorld } from './write.ts';

/** Follows a world by patches alone, and checks the result against writing it whole. */
function follower(world: World) {
  const tracker = runToEnd(TextTracker.createInSteps(world));
  let text = writeWorld(world);
  const follow = (change: Change): LinePatch[] => {
    const patches = tracker.update(change);
    text = applyPatches(text, patches);
    expect(text === writeWorld(world) || text).toBe(true);
    expect(tracker.bytes).toBe(Buffer.byteLength(text));
    return patches;
  };
  return { tracker, follow };
}

function patchesOf(text: string, edit: (world: World) => void): LinePatch[] {
  const world = readWorld(text);
  const { follow } = follower(world);
  const change = world.transact(() => edit(world));
  const patches = follow(change);
  world.apply(invert(change));
  follow(invert(change));
  return patches;
}

describe('TextTracker', () => {
  it.each([
    ['spelled-out links', randomWorldText(25, 1)],
    ['compact links and tabs', 'root\n\t> a\n\t\t> b\n\t# why\n\t> @a\n# end\n'],
    ['a record', 'a: 1\nb:\n  : 2\n'],
    ['a list', ': 1\n: 2\n'],
    ['a list of one node', ':\n _value: a\n'],
    ['an empty text', ''],
  ])('follows random edits and undo from %s', (_, start) => {
    for (let seed = 1; seed <= 6; seed++) {
      const random = new Random(seed);
      const world = readWorld(start);
      const { tracker, follow } = follower(world);
      const undos: Change[] = [];
      for (let step = 0; step < 100; step++) {
        let change = randomEdit(world, random);
        while (random.chance(0.3)) change = compose(change, randomEdit(world, random));
        follow(change);
        undos.push(invert(change));
      }
      const text = writeWorld(world);
      const parsed = buildLineMap(world, parseSyntaxTree(text));
      const ids = [...branchOf(world, TOP)].map(({ id }) => id);
      const lines = text.split('\n').map((_, line) => line);
      expect(ids.map((id) => tracker.lineOf(id))).toEqual(ids.map((id) => parsed.lineOf(id)));
      expect(lines.map((line) => tracker.idAtLine(line))).toEqual(lines.map((line) => parsed.idAtLine(line)));
      for (const undo of undos.reverse()) {
        world.apply(undo);
        follow(undo);
      }
    }
  });

  const TEXT = 'root\n > a\n  x: 1\n  y: 2\n  > b\n  > c\n > d\n > e\n';

  it('patches only the lines that an edit concerns', () => {
    expect(patchesOf(TEXT, (world) => setCaption(world, idOf(world, 'a'), 'z'))).toEqual([
      { from: 1, to: 2, lines: [' > z'] },
    ]);
    expect(patchesOf(TEXT, (world) => setProperty(world, idOf(world, 'a'), 'x', 5))).toEqual([
      { from: 2, to: 3, lines: ['  x: 5'] },
    ]);
    expect(patchesOf(TEXT, (world) => addNode(world, idOf(world, 'd'), 'f'))).toEqual([
      { from: 7, to: 7, lines: ['  > f'] },
    ]);
    expect(patchesOf(TEXT, (world) => removeBranch(world, idOf(world, 'a')))).toEqual([
      { from: 1, to: 6, lines: [] },
    ]);
  });

  it('moves the smaller of two branches that change places', () => {
    const written = (node: string, index: number): string[] =>
      patchesOf(TEXT, (world) => moveNode(world, idOf(world, node), world.title.id, index)).flatMap(
        ({ lines }) => lines,
      );
    expect(written('a', 1)).toEqual([' > d']);
    expect(written('e', 0)).toEqual([' > e']);
  });

  it('follows a change of formatting', () => {
    const tabs = { indent: '\t', compact: false };
    expect(patchesOf('a\n > b\n', (world) => world.put({ ...world.top, formatting: tabs }))).toEqual([
      { from: 0, to: 2, lines: ['a', '\t-', '\t\t> b'] },
    ]);
  });

  it('finds lines and ids', () => {
    const world = readWorld('# one\nroot\n x: 1\n # two\n - to\n  > a\n');
    const tracker = runToEnd(TextTracker.createInSteps(world));
    expect([1, 2, 3].map((id) => tracker.lineOf(id))).toEqual([1, 4, 5]);
    expect([0, 1, 2, 3, 4, 5, 6, 99].map((line) => tracker.idAtLine(line))).toEqual([1, 1, 1, 2, 2, 3, 3, 3]);
  });

  it('works 2,000 nodes deep', () => {
    expect(patchesOf(chainText(2000), (world) => setCaption(world, world.idLimit - 1, 'end'))).toEqual([
      { from: 1999, to: 2000, lines: [`${' '.repeat(1999)}> end`] },
    ]);
  });
});
