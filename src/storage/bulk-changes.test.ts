import { expect, test } from 'vitest';
import { openDocument } from '../document/world-document.ts';
import { runToEnd } from '../scheduler/coroutine.ts';
import { removeBranch, setCaption, setProperty } from '../world/edits.ts';
import { createBulkChangeDetector } from './bulk-changes.ts';

function watched(branchSizes: number[]) {
  const branches = branchSizes.map((size, index) => ` > b\n  _id: b${index}\n${'  > leaf\n'.repeat(size)}`);
  const doc = runToEnd(openDocument(`Plan\n${branches.join('')}`));
  const clock = { time: 0 };
  const isBulk = createBulkChangeDetector(doc.world, () => clock.time);
  const versions: string[] = [];
  doc.onChange((edit) => isBulk(edit) && versions.push(edit.label));
  const remove = (index: number) =>
    doc.edit(`Delete ${index}`, (world) => removeBranch(world, world.resolveName(`b${index}`)!));
  return { doc, clock, versions, remove };
}

test('large deletions and replacing all are bulk changes; small edits and outside texts are not', () => {
  const { doc, versions, remove } = watched([20, 3, 20]);
  doc.edit('Edit text', (world) => setCaption(world, world.title.id, 'a'));
  [1, 0, 2].forEach(remove);
  doc.edit('Replace all', (world) => setCaption(world, world.title.id, 'b'), { isBulk: true });
  doc.replaceText('Other tab', `Other\n${' > node\n'.repeat(50)}`);
  expect(versions).toEqual(['Delete 0', 'Delete 2', 'Replace all']);
});

test('losing most of a small world is one', () => {
  const { versions, remove } = watched([4, 0]);
  remove(0);
  expect(versions).toEqual(['Delete 0']);
});

test('a long drag of many nodes is one, and the next drag another', () => {
  const { doc, clock, versions } = watched(Array.from({ length: 30 }, () => 0));
  for (const time of [0, 1000, 2000, 3000, 9000]) {
    clock.time = time;
    doc.edit('Move', (world) => {
      for (let index = 0; index < 30; index++)
        setProperty(world, world.resolveName(`b${index}`)!, 'x', `at ${time}`);
    });
  }
  expect(versions).toEqual(['Move', 'Move']);
});
