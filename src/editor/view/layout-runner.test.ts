import { afterEach, expect, test, vi } from 'vitest';
import { setProperty } from '../../world/edits.ts';
import { randomWorldText } from '../../world/testing/random-world.ts';
import { setDimensions } from '../actions/camera.ts';
import { setLayout } from '../actions/world-settings.ts';
import type { Editor } from '../editor.ts';
import { testEditor } from '../testing/test-editor.ts';

afterEach(() => vi.restoreAllMocks());

const progressShown = ({ store }: Editor) =>
  new Promise((resolve) => store.subscribe(({ progress }) => progress && resolve(progress)));

/** An editor on a page, where each look at the clock finds that a long time has gone. */
function slowEditor() {
  const { editor } = testEditor(randomWorldText(12_000, 1));
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => (now += 100));
  editor.layoutRunner.mayYield = true;
  const placed = () => new Promise<void>((resolve) => editor.layoutRunner.whenDone(resolve));
  const expectFreshPlaces = () => {
    const fresh = testEditor(editor.doc.text.whole()).editor.layoutModel.placement;
    expect(editor.layoutModel.placement.y.join()).toBe(fresh.y.join());
  };
  return { editor, placed, expectFreshPlaces };
}

test('a long layout goes on between frames, and a further change takes over', async () => {
  const { editor, placed, expectFreshPlaces } = slowEditor();
  setLayout(editor, 'tree');
  expect(editor.layoutRunner.isBusy).toBe(true);
  expect(editor.viewport.frame.nodes.all.length).toBeGreaterThan(0);
  setLayout(editor, 'sides');
  await placed();
  expectFreshPlaces();
  expect(editor.state.progress).toBeUndefined();
});

test('it shows progress, and Cancel takes the change back', async () => {
  const { editor, placed, expectFreshPlaces } = slowEditor();
  const before = editor.doc.text.whole();
  setLayout(editor, 'tree');
  await progressShown(editor);
  editor.state.progress?.revert?.();
  await placed();
  expect(editor.doc.text.whole()).toBe(before);
  expectFreshPlaces();
});

test('changing to 3D during a long layout keeps the edit that caused it', async () => {
  const { editor } = slowEditor();
  setLayout(editor, 'tree');
  await progressShown(editor);
  await setDimensions(editor, 3);
  expect([editor.state.dimensions, editor.state.undoLabel]).toEqual([3, 'Change the layout']);
});

test('stopping the work, as leaving a world does, keeps the edit that caused it', async () => {
  const { editor, placed } = slowEditor();
  setLayout(editor, 'tree');
  await progressShown(editor);
  editor.state.progress?.cancel?.();
  await placed();
  expect(editor.state.undoLabel).toBe('Change the layout');
});

test('the layout after a cancelled gesture offers no way to undo the step before it', async () => {
  const { editor, placed } = slowEditor();
  const merge = {};
  editor.edit('Earlier', (world) => setProperty(world, world.title.id, 'note', 'kept'));
  editor.edit('Gesture', (world) => setProperty(world, world.title.id, 'layout', 'tree'), { merge });
  await placed();
  editor.doc.cancel(merge);
  await progressShown(editor);
  const { revert, cancel } = editor.state.progress!;
  (revert ?? cancel)?.();
  await placed();
  expect(editor.state.undoLabel).toBe('Earlier');
});
