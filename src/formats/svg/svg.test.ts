import { describe, expect, test } from 'vitest';
import { pointAt, type Curve } from '../../render/geometry.ts';
import { writeFile, readFile } from '../read-write.ts';
import { parseXml, type XmlElement } from '../markup/xml.ts';
import { Report } from '../report.ts';
import { bytesOf, exported, lines, PIXEL } from '../testing/files.ts';
import { linePath } from './paths.ts';
import { EXPORT_MARGIN } from './export-frame.ts';

function drawn(qtd: string) {
  const { text, warnings } = exported(qtd, 'svg');
  const report = new Report();
  const root = parseXml(text, report);
  expect(report.warnings).toEqual([]);
  const all: XmlElement[] = [root];
  for (const { children } of all) all.push(...children);
  const named = (name: string) => all.filter((element) => element.name === name);
  const run = (wanted: string) => named('text').find((element) => element.text === wanted)!;
  return { text, warnings, root, all, named, run, texts: named('text').map((element) => element.text) };
}

const numberAt = (element: XmlElement, name: string) => Number(element.attributes.get(name));

/** The points that a path passes through, with some along each curve. */
function pointsOf(data: string) {
  const points = [];
  let at = { x: 0, y: 0 };
  for (const [, step] of data.matchAll(/[Mlc]([^Mlcz]+)/g)) {
    const numbers = step.match(/-?[\d.]+/g)!.map(Number);
    const [b, c, d] = [0, 2, 4].map((index) => ({ x: at.x + numbers[index], y: at.y + numbers[index + 1] }));
    const curve: Curve = [at, b, c, d];
    if (numbers.length === 6) for (let part = 1; part < 20; part++) points.push(pointAt(curve, part / 20));
    points.push((at = numbers.length === 6 ? d : b));
  }
  return points;
}

test('every node and label is real text', () => {
  const { texts, warnings } = drawn(lines('Trip', ' - by', '  > Train', ' > Hotel', '  > Room'));
  expect(texts.toSorted()).toEqual(['Hotel', 'Room', 'Train', 'Trip', 'by']);
  expect(warnings).toEqual([]);
});

test('markup in a text stays text, and what XML forbids is replaced and reported', () => {
  const evil = '</text><script>a&b"</script>';
  const { texts, named, warnings, text } = drawn(
    lines(JSON.stringify(evil), ' > "a\\ud800b\\uffff"', ' > "c\\u0001d"'),
  );
  expect(texts.join('')).toContain(evil);
  expect(texts).toEqual(expect.arrayContaining(['a\ufffdb\ufffd', 'c d']));
  expect(named('script')).toEqual([]);
  expect(text).not.toContain('\uffff');
  expect(warnings).toEqual(['Changed: texts with characters that XML forbids, which show as \ufffd (1)']);
});

test('right-to-left text has its direction, and only well-measured text is held to a width', () => {
  const { run } = drawn(lines('Latin  text', ' > مرحبا!'));
  expect(run('مرحبا!').attributes.get('direction')).toBe('rtl');
  expect(run('مرحبا!').attributes.has('textLength')).toBe(false);
  expect(run('Latin  text').attributes.has('direction')).toBe(false);
  expect(run('Latin  text').attributes.get('xml:space')).toBe('preserve');
  expect(numberAt(run('Latin  text'), 'textLength')).toBeGreaterThan(50);
});

test('an image is embedded once, in an image element, and nothing points outside', () => {
  const script = 'data:image/svg+xml,<svg xmlns="http://www.w3.org/2000/svg"><script>alert(1)</script></svg>';
  const { named, all } = drawn(
    lines(
      'Album',
      ' url: javascript:alert(1)',
      ' _images:',
      `  dot: data:image/png;base64,${PIXEL}`,
      `  script: ${JSON.stringify(script)}`,
      '  far: https://example.com/far.png',
      ...['dot', 'dot', 'script', 'far'].flatMap((name) => [' > Photo', `  image: ${name}`]),
    ),
  );
  const addresses = (elements: XmlElement[]) =>
    elements.flatMap(({ attributes }) => attributes.get('xlink:href') ?? []);
  expect(addresses(named('image'))).toEqual([`data:image/png;base64,${PIXEL}`, script]);
  expect(addresses(all.filter(({ name }) => name !== 'image')).toSorted()).toEqual([
    '#d0',
    '#d1',
    '#d1',
    '#d2',
  ]);
  expect(named('script')).toEqual([]);
});

test('nodes that are folded away are counted', () => {
  const { texts, warnings } = drawn(
    lines('Top', ' > Shut', '  folded: true', '  > A', '   folded: true', '   > B'),
  );
  expect(texts.toSorted()).toEqual(['2', 'Shut', 'Top']);
  expect(warnings).toEqual(['Not carried over: nodes that are folded away (2)']);
});

describe('the bounds are tight round', () => {
  test.each([
    ['a lone node', ['A']],
    ['a loop with a long label', ['A', ' _id: a', ' - goes round and round again', '  > @a']],
    ['a link that leads nowhere', ['A', ' - see', '  > @somewhere that is not here']],
    ['a badge', ['A', ' > B', '  folded: true', '  > C']],
    ['a bent link', ['A', ' -', '  curve:', '   along: 0', '   across: 3', '  > B']],
    ['a node far away', ['A', ' > B', '  position:', '   x: -900000', '   y: 4000']],
  ])('%s', (_, parts) => {
    const { root, named } = drawn(lines(...parts));
    const corners = named('rect')
      .slice(1)
      .flatMap((box) => {
        const [x, y, width, height] = ['x', 'y', 'width', 'height'].map((name) => numberAt(box, name));
        return [
          { x, y },
          { x: x + width, y: y + height },
        ];
      });
    const links = named('path').filter(({ attributes }) => !attributes.has('id'));
    const points = corners.concat(links.flatMap(({ attributes }) => pointsOf(attributes.get('d')!)));
    const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
    const [right, bottom] = [
      numberAt(root, 'width') - Math.max(...xs),
      numberAt(root, 'height') - Math.max(...ys),
    ];
    for (const gap of [Math.min(...xs), Math.min(...ys), right, bottom])
      expect(Math.abs(gap - EXPORT_MARGIN)).toBeLessThan(3);
  });
});

test('a tapered link keeps its width round a sharp bend', () => {
  // Any sharper, and even the exact inner edge would fold over itself.
  const curve: Curve = [
    { x: 0, y: 0 },
    { x: 40, y: 0 },
    { x: 40, y: 600 },
    { x: 80, y: 600 },
  ];
  const centre = Array.from({ length: 4001 }, (_, index) => ({
    t: index / 4000,
    ...pointAt(curve, index / 4000),
  }));
  for (const { x, y } of pointsOf(linePath(curve, 6, 3, 'solid').data)) {
    const away = (point: { x: number; y: number }) => Math.hypot(point.x - x, point.y - y);
    const nearest = centre.reduce((best, point) => (away(point) < away(best) ? point : best));
    expect(Math.abs(away(nearest) - (6 - 3 * nearest.t) / 2)).toBeLessThan(0.5);
  }
});

test('a web is solved, so that linked nodes end up together', () => {
  const members = Array.from({ length: 12 }, (_, index) => [
    ` > N${index}`,
    `  _id: n${index}`,
    ...(index === 0 ? ['  > @n6'] : []),
  ]);
  const gap = (layout: string) => {
    const { run } = drawn(lines('Web', ` layout: ${layout}`, ...members.flat()));
    return Math.hypot(...['x', 'y'].map((axis) => numberAt(run('N0'), axis) - numberAt(run('N6'), axis)));
  };
  expect(gap('web')).toBeLessThan(gap('radial') * 0.7);
});

test('plain data is drawn under its name, and SVG is not read', () => {
  const { bytes } = writeFile(readFile(bytesOf('{"size": 3}')).tree, 'svg', { name: 'box' });
  expect(
    new TextDecoder()
      .decode(bytes)
      .match(/(?<=>)\w+(?=<\/text>)/g)
      ?.toSorted(),
  ).toEqual(['3', 'box', 'size']);
  expect(() => readFile(bytes, { format: 'svg' })).toThrow('does not read it');
  expect(() => readFile(bytesOf('Lines'), { fileName: 'a.svg' })).toThrow('an SVG picture');
});

test('a deep world is drawn, in few bytes to a node', () => {
  const chain = Array.from({ length: 1999 }, (_, depth) => `${' '.repeat(depth + 1)}> Step`);
  const { text, texts } = drawn(lines('Top', ...chain));
  expect(texts).toHaveLength(2000);
  expect(text.length / 2000).toBeLessThan(300);
});

test('webs inside webs are all solved, and the solving ends', () => {
  const web = (depth: number): string[] => {
    const members = depth === 0 ? [] : [0, 1, 2].flatMap(() => ['> Member', ...web(depth - 1)]);
    return ['layout: web', ...members].map((line) => ` ${line}`);
  };
  expect(drawn(lines('Top', ...web(3))).texts).toHaveLength(40);
});
