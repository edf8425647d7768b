import { describe, expect, it } from 'vitest';
import { compose, invert, Refusal } from './change.ts';
import { addNode, addReference, moveLink, moveNode, removeBranch, setCaption, setProperty } from './edits.ts';
import { captionOf, nameOf, NO_ID, TOP, type Id } from './records.ts';
import { findIntegrityErrors } from './testing/integrity.ts';
import { idOf } from './testing/find.ts';
import { randomEdit } from './testing/random-edit.ts';
import { Random } from './testing/random.ts';
import { readWorld } from './text/load.ts';
import { writeWorld } from './text/write.ts';
import { branchOf, childrenOf, parentNodeOf, outermost, parentOf, referencesTo, targetOf } from './tree.ts';
import type { World } from './world.ts';

type Edit = (world: World, id: (caption: string) => Id) => unknown;

function run(world: World, edit: Edit) {
  return world.transact(() => edit(world, (caption) => idOf(world, caption)));
}

describe('edits', () => {
  it.each<[string, string, Edit, string]>([
    [
      'add a child at a place',
      'r\n > a\n',
      (world) => addNode(world, 1, 'b', { index: 0 }),
      'r\n > b\n > a\n',
    ],
    ['add nothing before the title', 'r\n', (world) => addNode(world, TOP, 'b', { index: 0 }), 'r\nb\n'],
    ['clear a label', 'r\n - l\n  > a\n', (world) => setCaption(world, 2, ''), 'r\n -\n  > a\n'],
    [
      'set a property in its place',
      'r\n # c\n a: 1\n b: 2\n',
      (world) => setProperty(world, 1, 'a', 3),
      'r\n # c\n a: 3\n b: 2\n',
    ],
    [
      'move a node with its link',
      'r\n - l\n  > a\n > b\n',
      (world, id) => moveNode(world, id('a'), id('b')),
      'r\n > b\n  - l\n   > a\n',
    ],
    ['set a node free', 'r\n > a\n  > b\n', (world, id) => moveNode(world, id('a'), TOP), 'r\na\n > b\n'],
    [
      'hang a free node',
      'r\n > a\nb\n',
      (world, id) => moveNode(world, id('b'), id('a')),
      'r\n > a\n  > b\n',
    ],
    [
      'name what is referred to',
      'r\n > Big Idea!\n',
      (world) => addReference(world, 1, 3),
      'r\n > Big Idea!\n  _id: _big-idea\n > @_big-idea\n',
    ],
    [
      'avoid a name that is taken',
      'a\n > @_a\n',
      (world) => addReference(world, 1, 1),
      'a\n _id: _a-2\n > @_a\n > @_a-2\n',
    ],
    [
      'drop a made name with its last reference',
      'r\n _id: _r\n > @_r\n',
      (world) => removeBranch(world, 2),
      'r\n',
    ],
    [
      'keep a name that the user gave',
      'r\n _id: r\n > @r\n',
      (world) => removeBranch(world, 2),
      'r\n _id: r\n',
    ],
    [
      'remove references into a branch, but not meta links',
      'r\n > a\n  _id: a\n > @a\n =\n  > @a\n',
      (world, id) => removeBranch(world, id('a')),
      'r\n =\n  > @a\n',
    ],
  ])('%s', (_, before, edit, after) => {
    const world = readWorld(before);
    const change = run(world, edit);
    expect(writeWorld(world)).toBe(after);
    expect(findIntegrityErrors(world)).toEqual([]);
    world.apply(invert(change));
    expect(writeWorld(world)).toBe(before);
  });

  it.each<[string, Edit]>([
    ['a node under itself', (world, id) => moveNode(world, id('a'), id('b'))],
    ['a link from its own branch', (world, id) => moveLink(world, 2, id('b'))],
    ['moving the title', (world, id) => moveNode(world, 1, id('free'))],
    ['deleting the title', (world) => removeBranch(world, 1)],
    ['a structural key', (world) => setProperty(world, 1, '_links', 1)],
  ])('refuse %s, and undo what came before it', (_, edit) => {
    const text = 'r\n > a\n  > b\nfree\n';
    const world = readWorld(text);
    expect(() => run(world, (_world, id) => [addNode(world, 1, 'first'), edit(world, id)])).toThrow(Refusal);
    expect([writeWorld(world), world.nodeCount]).toEqual([text, 4]);
  });

  it('need one transaction', () => {
    const world = readWorld('r');
    expect(() => setCaption(world, 1, 'x')).toThrow('only inside');
    expect(() => world.transact(() => world.transact(() => {}))).toThrow('already open');
  });

  it('keep the tree and its indexes whole, and compose into one undo', () => {
    const random = new Random(9);
    const world = readWorld('r');
    let all = randomEdit(world, random);
    for (let step = 0; step < 400; step++) {
      all = compose(all, randomEdit(world, random));
      const entities = [...branchOf(world, TOP)];
      const links = entities.filter((entity) => entity.kind === 'link');
      expect(findIntegrityErrors(world)).toEqual([]);
      expect(world.nodeCount).toBe(entities.length - links.length);
      expect(world.metaLinks).toEqual(new Set(links.filter(({ meta }) => meta).map(({ id }) => id)));
      expect(world.references).toEqual(
        new Set(links.filter(({ target }) => typeof target === 'string').map(({ id }) => id)),
      );
      expect(new Set(world.names())).toEqual(new Set(entities.flatMap((entity) => nameOf(entity) ?? [])));
    }
    world.apply(invert(all));
    expect([writeWorld(world), findIntegrityErrors(world)]).toEqual(['r\n', []]);
  });
});

describe('questions about the tree', () => {
  const world = readWorld(
    'r\n - road\n  > on road\n  - sign\n   > a\n    _id: x\n = size\n  > 3\n > b\n  _id: x\n - back\n  > @x',
  );
  const id = (caption: string): Id => idOf(world, caption);
  const captions = (ids: readonly Id[]): string[] => ids.map((each) => captionOf(world.entity(each)));

  it('tell parents from nodes above', () => {
    expect(captions([parentOf(world, id('a')), parentNodeOf(world, id('a'))])).toEqual(['road', 'r']);
    expect(parentOf(world, 1)).toBe(NO_ID);
  });

  it('count neither meta links nor references as children', () => {
    expect(captions(childrenOf(world, 1))).toEqual(['on road', 'b']);
  });

  it('lead a reference to the first entity with its name', () => {
    expect(targetOf(world, world.link(id('back')))).toBe(id('a'));
    expect([referencesTo(world, id('a')), referencesTo(world, id('b'))]).toEqual([[id('back')], []]);
  });

  it('find the outermost in text order', () => {
    expect(captions(outermost(world, [id('b'), id('a'), id('road')]))).toEqual(['road', 'b']);
  });
});
