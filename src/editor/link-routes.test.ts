import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { setTypedText, startTyping } from './actions/typing.ts';
import type { Editor } from './editor.ts';
import { testEditor } from './testing/test-editor.ts';
import { testInput } from './testing/test-input.ts';
import { LAYOUT_NAMES } from '../layout/layouts.ts';
import { Random } from '../world/testing/random.ts';
import { targetOf } from '../world/tree.ts';
import {
  cubicsOf,
  distance,
  distanceToBox,
  endOf,
  parameterAtShare,
  pointAt,
  type Curve,
} from '../render/geometry.ts';
import { overlaps } from '../render/routing/obstacles.ts';

type Place = [name: string, x: number, y: number, ...links: string[]];

/** A link is the name of its target, with its label after a colon. */
function diagram(route: string, places: Place[]): string {
  const nodes = places.map(([name, x, y, ...links]) => {
    const lines = links
      .map((link) => link.split(':'))
      .map(([target, label]) => ` - ${label ?? ''}\n  > @${target}\n`.replace('- \n', '-\n'));
    return `${name}\n _id: ${name}\n position:\n  x: ${x}\n  y: ${y}\n${lines.join('')}`;
  });
  return `Flow\n protometa:\n  link:\n   route: ${route}\n${nodes.join('')}`;
}

const LOOP: Place[] = [
  ['Write', 0, -100, 'Review'],
  ['Review', 0, -200, 'Good'],
  ['Good', 0, -300, 'Publish:yes', 'Write:no, again'],
  ['Publish', 0, -400],
  ['Notes', 150, -200],
];

function mixedLayouts(outer: string, inner: string, route: string): string {
  const leaves = ['One long leaf', 'Two', 'Three', 'Four'].map((name) => `  > ${name}\n`).join('');
  const branches = Array.from('ABCDEF', (name) => ` > ${name}\n  layout: ${inner}\n${leaves}`).join('');
  return `T\n layout: ${outer}\n protometa:\n  link:\n   route: ${route}\n${branches}`;
}

const samplesOf = (curve: Curve) =>
  Array.from({ length: 101 }, (_, at) => pointAt(curve, parameterAtShare(curve, at / 100)));

/** Lists each link that runs through a node, and each label that lies on a node or on another label. */
function clashesIn({ viewport: { frame }, world }: Editor): string[] {
  const labels = frame.links.all.flatMap(({ label, dot }) =>
    label
      ? { ...label, halfWidth: (label.width / 2) * dot.scale, halfHeight: (label.height / 2) * dot.scale }
      : [],
  );
  const boxes = frame.nodes.all.map(({ id }) => ({ id, ...frame.find(id)! }));
  const lines = frame.links.all.flatMap(({ link, curve }) =>
    boxes
      .filter(({ id }) => id !== link.owner && id !== targetOf(world, link))
      .filter((box) => samplesOf(curve).some((point) => distanceToBox(box, point) < 0))
      .map(({ id }) => `link ${link.id} through node ${id}`),
  );
  const covered = labels.filter((label) =>
    [...boxes, ...labels].some((other) => other !== label && overlaps(label, other)),
  );
  return [...lines, ...covered.map(({ x, y }) => `label at ${x}, ${y}`)];
}

describe.each(['curve', 'elbow'])('%s links', (route) => {
  test('go round the nodes of a flow with a loop, and again after a node grows or is dragged', async () => {
    const { editor, idOf, drag, boxOf } = await testInput(diagram(route, LOOP), 2);
    expect(clashesIn(editor)).toEqual([]);
    const { x, y } = boxOf('Review');
    drag('Notes', { x: x - 110, y }, { isAltHeld: true });
    expect(clashesIn(editor)).toEqual([]);
    startTyping(editor, idOf('Review'));
    setTypedText(editor, 'Review it all');
    expect(clashesIn(editor)).toEqual([]);
  });

  test.each([1, 2, 3, 4, 5, 6, 7, 8])('clear every node of the random diagram %i', async (seed) => {
    const random = new Random(seed);
    const names = Array.from({ length: 20 }, (_, index) => `n${index}`);
    const places = names.map((name, index): Place => [
      name,
      (index % 5) * 190 + random.pick([0, 0, 30]),
      -120 - Math.floor(index / 5) * 150,
      random.pick(names.filter((other) => other !== name)) + random.pick(['', '', ':label']),
    ]);
    const { editor } = await testInput(diagram(route, places), 2);
    expect(editor.viewport.frame.links.all).toHaveLength(20);
    expect(clashesIn(editor)).toEqual([]);
  });

  test.each(['sides', 'right', 'left', 'tree', 'up', 'list'])(
    'in %s go round a branch that has a layout of its own',
    async (outer) => {
      for (const inner of LAYOUT_NAMES.filter((name) => name !== 'web')) {
        const { editor } = await testInput(mixedLayouts(outer, inner, route), 2);
        expect(clashesIn(editor), inner).toEqual([]);
      }
    },
  );

  test('to a pinned child go round a node between', async () => {
    const pin = (x: number) => `  position:\n   x: ${x}\n   y: 0\n`;
    const text = `T\n protometa:\n  link:\n   route: ${route}\n > Near\n${pin(200)} > Far\n${pin(400)}`;
    expect(clashesIn((await testInput(text, 2)).editor)).toEqual([]);
  });
});

test.each(['tree', 'up'])(
  'a curve in radial goes round a branch in %s that grows back toward the title',
  async (inner) => {
    expect(clashesIn((await testInput(mixedLayouts('radial', inner, 'curve'), 2)).editor)).toEqual([]);
  },
);

test('an elbow with a free way goes straight, and leaves it to a shorter one to go round', async () => {
  const places: Place[] = [
    ['Write', -340, -150],
    ['Review', -140, -150],
    ['Good', 60, -150, 'Write:no', 'Publish:yes'],
    ['Publish', 60, -600],
  ];
  const { editor, boxOf } = await testInput(diagram('elbow', places), 2);
  const { curve } = editor.viewport.frame.links.all.find(({ link }) => link.label === 'yes')!;
  expect(Math.max(...curve.map(({ x }) => Math.abs(x - boxOf('Good').x)))).toBeLessThan(1);
});

test('a cross link between two neighbours in a column is long enough to be seen', async () => {
  const text = 'T\n layout: right\n > P\n  > Reminder\n   -\n    > @r\n  > Reminders\n   _id: r\n';
  const { editor } = await testInput(text, 2);
  const { curve } = editor.viewport.frame.links.all.find(({ link }) => link.target === 'r')!;
  const samples = samplesOf(curve);
  expect(samples.slice(1).reduce((sum, point, at) => sum + distance(point, samples[at]), 0)).toBeGreaterThan(
    40,
  );
  expect(clashesIn(editor)).toEqual([]);
});

test('no cross link of a large tree swings out round the whole map', async () => {
  const text = readFileSync(new URL('../../assets/tree-of-life.qtd', import.meta.url), 'utf8');
  const { nodes, links } = (await testInput(text, 2)).editor.viewport.frame;
  const lowest = Math.max(...nodes.all.map(({ y }) => y));
  expect(Math.max(...links.all.flatMap(({ curve }) => samplesOf(curve).map(({ y }) => y)))).toBeLessThan(
    lowest + 10,
  );
});

test('the first view holds the labels of links that were bent by hand', async () => {
  const text = readFileSync(new URL('../../assets/feedback-loop.qtd', import.meta.url), 'utf8');
  const { frame, size } = (await testInput(text, 2, { width: 900, height: 800, isTouch: false })).editor
    .viewport;
  for (const { label, dot } of frame.links.all)
    expect(Math.abs(label!.x - size.width / 2) + (label!.width / 2) * dot.scale).toBeLessThan(size.width / 2);
});

describe.each([2, 3] as const)('in %iD', (dimensions) => {
  test.each(['curve', 'straight', 'elbow'])(
    '%s links there and back are apart, and their arrows touch the nodes',
    async (route) => {
      const { editor } = await testInput(
        diagram(route, [
          ['Idle', -150, -150, 'Busy'],
          ['Busy', 150, -150, 'Idle'],
        ]),
        dimensions,
      );
      const { frame } = editor.viewport;
      const [there, back] = frame.links.all;
      expect(Math.min(...samplesOf(back.curve).map((point) => distance(point, there.dot)))).toBeGreaterThan(
        8 * there.dot.scale,
      );
      for (const { link, curve } of frame.links.all)
        expect(
          Math.abs(distanceToBox(frame.find(targetOf(editor.world, link)!)!, endOf(curve))),
        ).toBeLessThan(1);
    },
  );
});

const isUpright = (curve: Curve) =>
  cubicsOf(curve).every(
    ([a, , , d]) => Math.min(Math.abs(a.x - d.x), Math.abs(a.y - d.y)) < 0.01 || distance(a, d) < 12,
  );

test.each(['sides', 'tree', 'radial'])(
  'elbow links to children in %s are level or upright, but for their corners',
  async (layout) => {
    const { editor } = await testInput(
      `T\n layout: ${layout}\n protometa:\n  link:\n   route: elbow\n > A\n  > a\n  > b\n > B\n > C\n`,
      2,
    );
    expect(editor.viewport.frame.links.all.map(({ curve }) => isUpright(curve))).toEqual(Array(5).fill(true));
  },
);

test.each(['straight', 'elbow'])(
  'a %s link passes through the point to which its dot is dragged, and can be picked there',
  async (route) => {
    const { editor, boxOf, drag, click, selected } = await testInput(diagram(route, LOOP), 2);
    const to = { x: boxOf('Review').x - 200, y: boxOf('Review').y };
    drag('no, again', to);
    const { curve, dot } = editor.viewport.frame.links.all.find(({ link }) => link.label === 'no, again')!;
    expect(distance(dot, to)).toBeLessThan(1);
    expect(Math.min(...samplesOf(curve).map((point) => distance(point, to)))).toBeLessThan(4);
    expect(isUpright(curve)).toBe(route === 'elbow');
    editor.select([]);
    click(samplesOf(curve)[80]);
    expect(selected()).toEqual(['no, again']);
  },
);

test('a value of route that is no route is the user’s data, and draws a curve', async () => {
  const { editor } = await testInput(diagram('A66', LOOP), 2);
  expect(new Set(editor.viewport.frame.links.all.map(({ style }) => style.route))).toEqual(
    new Set(['curve']),
  );
});

test('crowded cross links fade, the long ones most, and a few do not', async () => {
  const random = new Random(1);
  const linksIn = async (count: number) => {
    const places = Array.from({ length: 400 }, (_, n): Place => {
      const links = n < count ? [`n${random.pick([...Array(400).keys()])}`, `n${n ^ 1}`] : [];
      return [`n${n}`, (n % 20) * 90, -100 - Math.floor(n / 20) * 60, ...links];
    });
    return (await testInput(diagram('curve', places), 2)).editor.viewport.frame.links;
  };
  expect((await linksIn(25)).all.filter(({ opacity }) => opacity < 1)).toEqual([]);
  const { all, isCrowded } = await linksIn(400);
  const opacitiesWhere = (accepts: (length: number) => boolean) =>
    all.filter(({ curve }) => accepts(distance(curve[0], endOf(curve)))).map(({ opacity }) => opacity);
  expect(isCrowded).toBe(true);
  expect(Math.max(...opacitiesWhere((length) => length > 400))).toBeLessThan(0.2);
  expect(Math.min(...opacitiesWhere((length) => length < 50))).toBe(1);
});

describe('commands', () => {
  const TWO =
    'T\nA\n position:\n  x: 300\n  y: 200\n - go\n  > @b\nB\n _id: b\n position:\n  x: 500\n  y: 100\n';

  test('set the route of a selected link and drop its bend, or of the links between selected nodes', () => {
    const bent = testEditor(TWO.replace(' - go\n', ' - go\n  curve:\n   across: 0.3\n'));
    const plain = testEditor(TWO);
    bent.select('go');
    plain.select('A', 'B');
    for (const { run, expectText } of [bent, plain]) {
      run('route-elbow');
      expectText(TWO.replace(' - go\n', ' - go\n  route: elbow\n'), 1);
    }
  });

  test('set the route of all links as the world’s default', () => {
    const { run, expectText } = testEditor(TWO);
    run('default-route-straight');
    expectText(TWO.replace('T\n', 'T\n protometa:\n  link:\n   route: straight\n'), 1);
  });

  test('never overwrite a route that is the user’s data', () => {
    const text = TWO.replace(' - go\n', ' - go\n  route: A66\n').replace(
      'T\n',
      'T\n protometa:\n  link:\n   route: M1\n',
    );
    const { run, select, expectText } = testEditor(text);
    select('go');
    run('route-elbow');
    run('default-route-elbow');
    expectText(text, 0);
  });

  test('make the title a heading above the middle of the diagram, in one step', async () => {
    const { editor, run, select, boxOf, text } = await testInput(TWO, 2);
    select('T');
    run('make-heading');
    const [title, a, b] = ['T', 'A', 'B'].map(boxOf);
    expect(editor.evaluator.get(editor.world.title.id, 'shape')).toBe('text');
    expect(Math.abs((a.x - a.halfWidth + b.x + b.halfWidth) / 2 - title.x)).toBeLessThan(1);
    expect(a.y - a.halfHeight).toBeGreaterThan(title.y + title.halfHeight);
    expect([(b.x - a.x) / a.scale, (b.y - a.y) / a.scale].map(Math.round)).toEqual([200, 100]);
    editor.doc.undo();
    expect(text()).toBe(TWO);
  });
});
