import { describe, expect, it } from 'vitest';
import { runToEnd } from '../../scheduler/coroutine.ts';
import { applyPatches } from '../../syntax/line-patch.ts';
import { parseSyntaxTree } from '../../syntax/parse.ts';
import { chainText, reformat } from '../../syntax/testing/reading.ts';
import { invert, type Change } from '../change.ts';
import { setCaption } from '../edits.ts';
import { TOP, type Id } from '../records.ts';
import { findIntegrityErrors } from '../testing/integrity.ts';
import { randomEdit } from '../testing/random-edit.ts';
import { randomWorldText } from '../testing/random-world.ts';
import { Random } from '../testing/random.ts';
import { branchOf } from '../tree.ts';
import type { World } from '../world.ts';
import { readWorld } from './load.ts';
import { TextTracker } from './text-tracker.ts';
import { reconcile } from './reconcile.ts';
import { writeWorld } from './write.ts';

function retype(world: World, text: string): Change {
  const change = world.transact(() => reconcile(world, parseSyntaxTree(text)));
  expect(writeWorld(world) === reformat(text) || writeWorld(world)).toBe(true);
  expect(findIntegrityErrors(world)).toEqual([]);
  return change;
}

function nodeIds(world: World): Id[] {
  return [...branchOf(world, TOP)].filter(({ kind }) => kind === 'node').map(({ id }) => id);
}

describe('reconcile', () => {
  // The last column gives, for each node of the new text, its place among those of the old, or -1.
  it.each([
    ['an edited text', 'r\n > a\n > b', 'r\n > ax\n > b', [0, 1, 2]],
    ['an edited title', 'r\n > a', 'rx\n > a', [0, 1]],
    ['every text edited', 'r\n > a\n  > b', 's\n > c\n  > d', [0, 1, 2]],
    ['a line put in', 'r\n > a\n > b', 'r\n > a\n > n\n > b', [0, 1, -1, 2]],
    ['a line taken out', 'r\n > a\n > b\n > c', 'r\n > a\n > c', [0, 1, 3]],
    ['swapped siblings', 'r\n > a\n > b', 'r\n > b\n > a', [0, 2, 1]],
    ['an indented branch', 'r\n > a\n > b\n  > c', 'r\n > a\n  > b\n   > c', [0, 1, 2, 3]],
    ['a line that adopts those below', 'r\n > a\n  > b', 'r\n > a\n > n\n  > b', [0, 1, -1, 2]],
    ['a branch set free', 'r\n > a\n  > b', 'r\na\n > b', [0, 1, 2]],
    ['a moved and renamed parent', 'r\n > a\n  > b\n > c', 'r\n > c\n  > x\n   > b', [0, 3, 1, 2]],
    ['a moved and renamed _id', 'r\n > a\n  _id: k\n > b', 'r\n > b\n  > x\n   _id: k', [0, 2, 1]],
    ['an edited twin', 'r\n > a\n > a\n > a', 'r\n > a\n > x\n > a', [0, 1, 2, 3]],
    ['a text that becomes a twin', 'r\n > ab\n > a', 'r\n > a\n > a', [0, 1, 2]],
    [
      'a text that becomes the twin of a later one',
      'r\n > ab\n > c\n > a',
      'r\n > a\n > c\n > a',
      [0, 1, 2, 3],
    ],
    ['a text that becomes the twin of an earlier one', 'r\n > a\n > ab', 'r\n > a\n > a', [0, 1, 2]],
    ['a twin taken out', 'r\n > a\n  > b\n > a\n  > c', 'r\n > a\n  > c', [0, 3, 4]],
    ['a parent renamed to its child’s text', 'r\n > ab\n  > a', 'r\n > a\n  > a', [0, 1, 2]],
    ['a label added', 'r\n > a', 'r\n - to\n  > a', [0, 1]],
    ['the long form', 'r\n > a', '_value: r\n_links:\n :\n  _target:\n   _value: a', [0, 1]],
    ['plain data', 'a: 1', 'a: 2\nb: 3', [0]],
  ])('keeps ids through %s', (_, before, after, places) => {
    const world = readWorld(before);
    const old = nodeIds(world);
    retype(world, after);
    expect(nodeIds(world).map((id) => old.indexOf(id))).toEqual(places);
  });

  it('leaves alone what has not changed', () => {
    const text = '# c\nr\n p:\n  x: 1.10\n q: 1\n - 1.50\n  # d\n  > @r\n > []\n# e\n';
    const world = readWorld(text);
    const { props, links } = world.title;
    expect(retype(world, text).size).toBe(0);
    expect([...retype(world, text.replace('q: 1', 'q: 2')).keys()]).toEqual([1]);
    expect(world.title.props[0]).toBe(props[0]);
    expect(world.title.links).toBe(links);
  });

  it('changes one record for one edited caption, wherever it is', () => {
    const random = new Random(3);
    const source = readWorld(randomWorldText(40, 3));
    for (let step = 0; step < 60; step++) randomEdit(source, random);
    const world = readWorld(writeWorld(source));
    const typed = readWorld(writeWorld(source));
    for (let id = 1; id < typed.idLimit; id++) {
      typed.transact(() => setCaption(typed, id, `edited ${id}`));
      expect([...retype(world, writeWorld(typed)).keys()]).toEqual([id]);
    }
  });

  it('follows random edits made elsewhere, and can be turned into patches and undone', () => {
    for (let seed = 1; seed <= 10; seed++) {
      const random = new Random(seed);
      const start = seed % 2 ? randomWorldText(20, seed) : 'r\n  > a\n';
      const [source, world] = [readWorld(start), readWorld(start)];
      const tracker = runToEnd(TextTracker.createInSteps(world));
      const undos: Change[] = [];
      for (let step = 0; step < 60; step++) {
        const text = writeWorld(world);
        do randomEdit(source, random);
        while (random.chance(0.4));
        const change = retype(world, writeWorld(source));
        expect(applyPatches(text, tracker.update(change))).toBe(writeWorld(world));
        undos.push(invert(change));
      }
      for (const undo of undos.reverse()) world.apply(undo);
      expect(writeWorld(world)).toBe(start);
    }
  });

  it('goes between a world and plain data', () => {
    const world = readWorld('r\n > a');
    for (const text of ['', ': 1', 'a: 1', ':\n _value: a', 'x\ny']) retype(world, text);
    expect(world.top.form).toBe('world');
  });

  it('works 2,000 nodes deep', () => {
    const world = readWorld(chainText(2000));
    expect(retype(world, chainText(2000).replace('n1999', 'end')).size).toBe(1);
  });
});
