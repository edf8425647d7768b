import { expect, test } from './support/app.ts';

const TREE = 'T\n layout: sides\n > a\n  > a1\n  > a2\n  > a3\n';

test('adding, editing, deleting and undoing, with no key lost', async ({ app, page }) => {
  await app.start('T\n > a\n');
  await app.type(
    '{Enter}b{Tab}b1{Enter}{Insert}deep{Enter}{Shift+Enter}before{Enter}{Enter}two{Shift+Enter}lines{Enter}',
  );
  await app.expectText('T\n > a\n > b\n  > b1\n   > before\n   > "two\\nlines"\n   > deep\n');
  await app.type('{Delete}{Backspace}{Shift+Tab}p{Enter}{Mod+Enter}q{Enter}');
  const built = 'T\n > a\n > b\n  > b1\n   > q\n    > p\n     > before\n';
  await app.expectText(built);

  await app.type('{Tab}{Escape}{F2}changed{Escape}');
  await app.expectText(built);
  await app.type('{F2}{End}uit{Enter}');
  await app.expectSelected('quit');
  await app.type('Why not?{Enter}');
  await app.expectSelected('Why not?');
  await app.press('Mod+z', 'Mod+z', 'Mod+z');
  await app.expectText('T\n > a\n > b\n  > b1\n   > p\n    > before\n');
  await app.press('Mod+Shift+z', 'Mod+y');
  await app.expectSelected('quit');

  await app.press('Escape');
  await app.expectSelected();
  await app.press('Tab');
  await expect(page.getByRole('textbox', { name: 'Map' })).not.toBeFocused();
});

// src/editor/commands/keys.test.ts has the effects of these keys in full, in 2D and 3D.
test('arrows, Space and keys with modifiers reach their commands', async ({ app }) => {
  await app.start(TREE);
  await app.press('ArrowRight');
  await app.expectSelected('a');
  await app.press('Space');
  expect(await app.findBox('a1')).toBeUndefined();
  await app.press('Space', 'Mod+a');
  expect(await app.selected()).toHaveLength(5);

  await app.click('a2');
  await app.press('Alt+ArrowUp');
  await app.expectText(TREE.replace('a1\n  > a2', 'a2\n  > a1'));
  await app.type('{Mod+ArrowDown}{Mod+l}A3{Enter}found{Enter}');
  await app.click('a1');
  await app.press('Mod+l');
  await app.click('a3');
  await app.type('pointed{Enter}');
  await app.expectText(
    'T\n layout: sides\n > a\n  > a1\n   - pointed\n    > @_a3\n  > a2\n   - found\n    > @_a3\n  > a3\n   _id: _a3\n',
  );

  const { zoom } = await app.camera();
  await app.press('Mod+=');
  expect((await app.camera()).zoom).toBeGreaterThan(zoom * 1.1);
  await app.press('Mod+-', 'Mod+-');
  expect((await app.camera()).zoom).toBeLessThan(zoom * 0.9);
});

test('an input method starts on a selected node, and its keys run no command', async ({ app, page }) => {
  await app.start('T\n > a\n');
  await app.click('a');
  const session = await page.context().newCDPSession(page);
  const compose = (text: string) =>
    session.send('Input.imeSetComposition', { text, selectionStart: text.length, selectionEnd: text.length });
  await compose('に');
  await compose('にほん');
  for (const key of ['Enter', 'Tab', 'Escape'])
    await session.send('Input.dispatchKeyEvent', { type: 'rawKeyDown', key, windowsVirtualKeyCode: 229 });
  await session.send('Input.insertText', { text: '日本' });
  await app.press('Tab');
  await compose('ご');
  await session.send('Input.insertText', { text: '語' });
  await app.press('Enter');
  await app.expectText('T\n > 日本\n  > 語\n');
});

test('a link is made, moved and switched to meta by keyboard alone', async ({ app, page }) => {
  await app.start('T\n layout: sides\n > a\n  > 40\n');
  await app.type('{Mod+l}{ArrowRight}{Enter}radius{Enter}{Mod+k}move the link end{Enter}40{Enter}');
  await app.expectText('T\n layout: sides\n > a\n  > 40\n   _id: _40\n - radius\n  > @_40\n');
  await app.type('{Mod+k}switch{Enter}');
  await app.expectText('T\n layout: sides\n > a\n  > 40\n   _id: _40\n = radius\n  > @_40\n');
  await expect(page.getByRole('region', { name: 'Inspector' }).locator(':focus')).toHaveValue('radius');
  expect((await app.boxOf('T')).halfHeight).toBe(40);
  await app.expectSelected('radius');
});
