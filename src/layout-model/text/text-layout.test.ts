import { beforeAll, expect, test } from 'vitest';
import { TYPESETTER } from '../../markup/libraries.ts';
import { parseMarkup } from '../../markup/parse.ts';
import { wordsOf } from '../../markup/runs.ts';
import { FontMetrics } from './font-metrics.ts';
import { layOutText, type Caption } from './text-layout.ts';

beforeAll(() => TYPESETTER.load());

function layOut(markup: string, maxWidth = 25, settings?: Partial<Caption>) {
  const blocks = parseMarkup(markup);
  const frame = { maxWidth, maxLines: 10, isEven: true, maxCentredWidth: 25 };
  const layout = layOutText({ text: wordsOf(blocks), blocks, ...settings }, frame, new FontMetrics());
  const texts = layout.fragments.flatMap((each) => (each.kind === 'text' && each.text.trim() ? each : []));
  return { ...layout, texts, words: texts.map(({ text }) => text) };
}

test('a word that changes style is not broken, and its parts touch', () => {
  const { texts, lineCount } = layOut('quite un**believ**able', 7);
  const [, un, believ, able] = texts;
  expect([lineCount, believ.y, able.y]).toEqual([2, un.y, un.y]);
  expect(believ.x - believ.width / 2).toBeCloseTo(un.x + un.width / 2);
});

test('a short text is centred, and a long one starts at the margin of its direction', () => {
  const long = 'word '.repeat(20);
  expect(
    [layOut('a\nb'), layOut(long), layOut(long, 25, { direction: 'rtl' })].map(({ align }) => align),
  ).toEqual(['center', 'left', 'right']);
});

test('styled words run from the right in Hebrew, and English ones among them from the left', () => {
  expect(layOut('אחד **שתיים** one **two** שלוש').words).toEqual(['שלוש', 'one', 'two', 'שתיים', 'אחד']);
});

test('a fraction makes its line taller, and a displayed one takes a line of its own', () => {
  expect(layOut('a $\\dfrac{1}{2}$').height).toBeGreaterThan(2);
  expect([layOut('a $$x$$ b').lineCount, layOut('a\n$$x$$\nb').lineCount]).toEqual([3, 3]);
});

test('bad TeX shows its source and the cause', () => {
  expect(layOut('$\\frac{1$').words).toEqual(['\\frac{1', 'Missing close brace']);
});

test.each([
  '\\mathbb{R}',
  '\\textcolor{red}{x} + {\\color[rgb]{0,0,1} y}',
  'x \\tag{1} \\label{a}',
  '\\begin{align} a &= b \\\\ c &= d \\label{a} \\end{align}',
])('typesets %s', (tex) => {
  expect(layOut(`$$${tex}$$`).fragments.map(({ kind }) => kind)).toEqual(['maths']);
});
