import { expect, test } from 'vitest';
import { Evaluator } from '../../meta/evaluator.ts';
import { contrastRatio, DARK, LIGHT, NO_COLOR } from '../../theme/theme.ts';
import { readWorld } from '../../world/text/load.ts';
import { branchOf } from '../../world/tree.ts';
import { LayoutModel } from '../layout-model.ts';
import { ROLE } from '../shown/role.ts';
import { isRightToLeft } from '../text/direction.ts';
import { wrapText } from '../text/wrap.ts';
import { resolveNodeColors, branchColorOf } from './colors.ts';
import { readImageSize } from './image-size.ts';
import { FontMetrics } from '../text/font-metrics.ts';
import { parseMarkup } from '../../markup/parse.ts';
import { buildNodeBox, quickHalfHeight, quickHalfWidth, quickHalfWidthOf } from './node-box.ts';
import { abbreviateValue } from '../text/abbreviate.ts';

const metrics = new FontMetrics();
const linesOf = (text: string, maxWidth: number, maxLines = 40) =>
  wrapText(text, maxWidth, maxLines, metrics).map((line) => line.text);

test.each([LIGHT, DARK])('text meets WCAG AA on every fill', (theme) => {
  const branches = theme.branches.map(() => ' > main\n  > deep\n   > bare\n    shape: text\n').join('');
  const own = ['#777', 'yellow', 'white', 'black', '#e33']
    .map((color) => ` > own\n  color: ${color}\n  > under\n`)
    .join('');
  const world = readWorld(`title\n${branches}${own} = radius\n  > 40\n`);
  const layoutModel = new LayoutModel(world, new Evaluator(world));
  for (const { id, kind } of branchOf(world, world.title.id)) {
    if (kind === 'link') continue;
    const { fill, textColor, secondaryColor } = resolveNodeColors(
      layoutModel,
      theme,
      id,
      branchColorOf(layoutModel, theme, id),
    );
    const backdrop = fill === NO_COLOR ? theme.background : fill;
    expect(
      Math.min(contrastRatio(backdrop, textColor), contrastRatio(backdrop, secondaryColor)),
    ).toBeGreaterThanOrEqual(4.5);
  }
  for (const ink of [theme.mutedText, theme.meta, theme.error])
    expect(contrastRatio(theme.background, ink)).toBeGreaterThanOrEqual(4.5);
});

test('lines break evenly at spaces, anywhere in CJK, and inside a word only if they must', () => {
  expect(linesOf('one two three four five six', 12)).toEqual(['one two three', 'four five six']);
  expect(linesOf('これは日本語。です', 6)).toEqual(['これは日本', '語。です']);
  expect(linesOf('👩‍👩‍👧'.repeat(4), 3)).toEqual(['👩‍👩‍👧👩‍👩‍👧', '👩‍👩‍👧👩‍👩‍👧']);
  expect(linesOf('a\r\nb\n\nc', 10)).toEqual(['a', 'b', '', 'c']);
  expect(linesOf('a\nb\nc', 10, 2)).toEqual(['a', 'b…']);
});

test('the first letter decides the direction', () => {
  expect(['1. שלום', 'hello مرحبا', ''].map(isRightToLeft)).toEqual([true, false, false]);
});

test('the quick measure agrees with the full node box', () => {
  for (const text of ['', 'a', 'Weekend rota']) {
    expect(quickHalfWidth(text, ROLE.main, 'bubble')).toBeCloseTo(
      buildNodeBox({ role: ROLE.main, text, shape: 'bubble' }, metrics).halfWidth,
    );
  }
});

test.each([
  { text: 'Weekend rota', icons: ['priority-1', '💡'], trailingIcons: ['note' as const] },
  { text: 'Weekend rota', leadingIcon: 'todo' as const, number: '2.1', shape: 'line' as const },
  { text: 'a big deal', blocks: parseMarkup('a **big** *deal*'), font: 'serif' as const },
])('the quick measure of %j agrees with the full node box', (fields) => {
  const content = { role: ROLE.second, shape: 'bubble' as const, ...fields };
  const { halfWidth, halfHeight } = buildNodeBox(content, metrics);
  expect(quickHalfWidthOf(content, metrics)).toBeCloseTo(halfWidth);
  expect(quickHalfHeight(content.role, content.shape)).toBeCloseTo(halfHeight);
});

test('a radius is half the height, and the text scales with it', () => {
  const [usual, large] = [undefined, 32].map((radius) =>
    buildNodeBox({ role: ROLE.second, text: 'abc', shape: 'bubble', radius }, metrics),
  );
  expect([large.halfHeight, large.fontSize / usual.fontSize]).toEqual([32, 2]);
  expect(
    buildNodeBox({ role: ROLE.second, text: 'a longer text', shape: 'circle', radius: 30 }, metrics)
      .halfWidth,
  ).toBeCloseTo(30);
});

test("an image's size is read from its header", () => {
  const url = (bytes: string) => `data:image/x;base64,${btoa(bytes)}`;
  expect(readImageSize(url('\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\x01\x00\0\0\0\x20'))).toEqual({
    width: 256,
    height: 32,
  });
  expect(readImageSize(url('GIF89a\x10\0\x08\0'))).toEqual({ width: 16, height: 8 });
  expect(readImageSize(url('\xff\xd8\xff\xe0\0\x04ab\xff\xc0\0\x11\x08\0\x30\0\x40'))).toEqual({
    width: 64,
    height: 48,
  });
  expect(readImageSize(url('<svg viewBox="0 0 30 10"/>'))).toEqual({ width: 30, height: 10 });
  expect(readImageSize('data:image/png;base64,!')).toEqual({ width: 160, height: 120 });
});

test('computed values are shown short', () => {
  expect([0.1 + 0.2, 1900, -0, 1e21, 'text'].map(abbreviateValue)).toEqual([
    '0.3',
    '1,900',
    '0',
    '1.00e+21',
    'text',
  ]);
});
