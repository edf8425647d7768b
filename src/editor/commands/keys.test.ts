import { describe, expect, test } from 'vitest';
import { chooseLinkTarget } from '../actions/choosing.ts';
import { testInput } from '../testing/test-input.ts';

const TREE = 'T\n layout: sides\n > a\n  > a1\n  > a2\n  > a3\n';

describe.each([2, 3] as const)('keys in %iD', (dimensions) => {
  const start = () => testInput(TREE, dimensions);

  test('an arrow goes to the node on that side, and Space folds and unfolds it', async () => {
    const { findBox, press, selected } = await start();
    press('Right');
    expect(selected()).toEqual(['a']);
    press('Space');
    expect(findBox('a1')).toBeUndefined();
    press('Space');
    expect(findBox('a1')).toBeDefined();
  });

  test('Shift+Down extends the selection down the screen, and Mod+A selects every node', async () => {
    const { boxOf, click, press, selected } = await start();
    const [top] = ['a1', 'a2', 'a3'].toSorted((one, other) => boxOf(one).y - boxOf(other).y);
    click(top);
    press('Shift+Down');
    const [first, second] = selected();
    expect(first).toBe(top);
    expect(boxOf(second).y).toBeGreaterThan(boxOf(top).y);
    press('Mod+A');
    expect(selected()).toHaveLength(5);
  });

  test('arrows with Alt or Mod reorder, indent and outdent', async () => {
    const { click, press, text } = await start();
    click('a2');
    press('Alt+Up');
    expect(text()).toBe(TREE.replace('a1\n  > a2', 'a2\n  > a1'));
    for (const key of ['Mod+Down', 'Alt+Down', 'Mod+Up', 'Alt+Right']) press(key);
    expect(text()).toBe(TREE.replace('> a2', ' > a2'));
    press('Alt+Left');
    expect(text()).toBe(TREE);
  });

  test('Space follows a link, Mod+J cycles through a node’s links, and they are deleted with it', async () => {
    const { click, editor, enterCaption, idOf, press, selected, text } = await start();
    for (const [source, label] of [
      ['a2', 'found'],
      ['a1', 'pointed'],
    ]) {
      click(source);
      chooseLinkTarget(editor, idOf(source));
      click('a3');
      enterCaption(label);
    }
    expect(text()).toBe(
      'T\n layout: sides\n > a\n  > a1\n   - pointed\n    > @_a3\n  > a2\n   - found\n    > @_a3\n  > a3\n   _id: _a3\n',
    );
    for (const key of ['Space', 'Mod+J', 'Mod+J']) press(key);
    expect(selected()).toEqual(['found']);
    press('Space');
    press('Delete');
    expect(text()).toBe(TREE.replace('  > a3\n', ''));
  });

  test('keys zoom in and out, fit, and go back to the title', async () => {
    const { click, editor, press, selected } = await start();
    const { viewport } = editor;
    const { zoom } = viewport.camera;
    click('a1');
    press('Mod+=');
    expect(viewport.camera.zoom).toBeGreaterThan(zoom * 1.1);
    for (let count = 0; count < 3; count++) press('Mod+-');
    expect(viewport.camera.zoom).toBeLessThan(zoom * 0.9);
    press('Mod+0');
    expect(viewport.camera.zoom).toBe(1);
    press('Home');
    expect(viewport.camera).toMatchObject({ x: 0, y: 0, z: 0 });
    expect(selected()).toEqual(['T']);
  });
});
