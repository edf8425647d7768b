import { describe, expect, test } from 'vitest';
import { testInput } from '../editor/testing/test-input.ts';
import { Random } from '../world/testing/random.ts';
import type { Point } from './camera.ts';
import { Frame } from './frame.ts';
import {
  distanceToBox,
  endOf,
  isNearCurve,
  pointAt,
  straightLine,
  type Curve,
  type RoundedBox,
} from './geometry.ts';

/** A world with texts of many sizes, and labels on some links. */
function randomWorld(layout: string, seed: number): string {
  const random = new Random(seed);
  const text = (): string => 'word '.repeat(random.pick([1, 1, 2, 4, 12])).trim();
  const branch = (indent: string, depth: number): string => {
    const hasLabel = random.chance(0.15);
    const at = hasLabel ? `${indent} ` : indent;
    const count = depth < 4 ? random.pick([0, 0, 1, 2, 4]) : 0;
    const children = Array.from({ length: count }, () => branch(`${at} `, depth + 1));
    return `${hasLabel ? `${indent}- a long label\n` : ''}${at}> ${text()}\n${children.join('')}`;
  };
  return `Title\n layout: ${layout}\n${Array.from({ length: 7 }, () => branch(' ', 1)).join('')}`;
}

/** Returns a frame that holds the whole of a world at 100%. */
async function wholeFrame(text: string, dimensions: 2 | 3 = 2): Promise<Frame> {
  const { editor } = await testInput(text, dimensions, { width: 40_000, height: 40_000 });
  editor.viewport.jumpTo({ ...editor.viewport.camera, zoom: 1 });
  const { layoutModel, projection, theme } = editor.viewport.frame;
  return new Frame({ layoutModel, projection, theme, isFullDetail: true });
}

const pointsOn = (curve: Curve): Point[] =>
  Array.from({ length: 101 }, (_, step) => pointAt(curve, step / 100));
const overlap = (a: RoundedBox, b: RoundedBox): boolean =>
  Math.abs(a.x - b.x) < a.halfWidth + b.halfWidth && Math.abs(a.y - b.y) < a.halfHeight + b.halfHeight;

describe.each(['list', 'timeline', 'fishbone'])('%s', (layout) => {
  test('no link or spine runs through a node, and no label lies on a node or another label', async () => {
    for (let seed = 0; seed < 8; seed++) {
      const { nodes, links } = await wholeFrame(randomWorld(layout, seed));
      const lines = [
        ...links.all.map(({ curve, link }) => ({ curve, ends: [link.owner, link.target] })),
        ...links.spines.map(({ start, end, parent }) => ({
          curve: straightLine(start, end),
          ends: [parent.id],
        })),
      ];
      const boxes = nodes.all.map(({ id }) => ({ id, ...links.anchorOf(id) }));
      for (const { curve, ends } of lines) {
        const points = pointsOn(curve);
        const crossed = boxes.filter(
          (box) => !ends.includes(box.id) && points.some((at) => distanceToBox(box, at) < 0),
        );
        expect(crossed, `seed ${seed}`).toEqual([]);
      }
      const labels = links.all.flatMap(({ label }) =>
        label
          ? { x: label.x, y: label.y, halfWidth: label.width / 2, halfHeight: label.height / 2, corner: 0 }
          : [],
      );
      expect(labels.length).toBeGreaterThan(0);
      for (const label of labels)
        expect(
          [...boxes, ...labels].filter((box) => box !== label && overlap(box, label)),
          `seed ${seed}`,
        ).toEqual([]);
    }
  });

  test('with `line` shapes, links are straight or level and no spine runs through a text', async () => {
    const { links } = await wholeFrame(randomWorld(layout, 2).replace('\n', '\n theme: classic\n'));
    for (const { form, parent, start, end } of links.spines) {
      const box = links.anchorOf(parent.id);
      expect(distanceToBox(box, start)).toBeGreaterThan(box.isUnderlined ? -0.1 : -2);
      for (const { curve } of links.all.filter(({ link }) => link.owner === parent.id)) {
        expect(isNearCurve(straightLine(start, end), curve[0], 0.5)).toBe(true);
        if (form === 'rib') expect(curve[0].y).toBeCloseTo(endOf(curve).y);
        if (form !== 'list')
          expect(isNearCurve(straightLine(curve[0], endOf(curve)), pointAt(curve, 0.3), 0.1)).toBe(true);
      }
    }
  });

  test.each([2, 3] as const)(
    'in %iD each link from a node with a spine starts on that spine',
    async (dimensions) => {
      const { links } = await wholeFrame(randomWorld(layout, 1), dimensions);
      expect(links.spines.length).toBeGreaterThan(2);
      for (const { parent, start, end } of links.spines) {
        const starts = links.all.filter(({ link }) => link.owner === parent.id).map(({ curve }) => curve[0]);
        expect(starts.length).toBeGreaterThan(0);
        expect(starts.filter((point) => !isNearCurve(straightLine(start, end), point, 0.5))).toEqual([]);
      }
    },
  );
});

test('an event that is placed by hand keeps its stem, and the axis reaches it', async () => {
  const { links } = await wholeFrame(
    'T\n layout: timeline\n > a\n  position:\n   x: 900\n   y: -200\n > b\n > c\n',
  );
  const [{ parent, end }] = links.spines;
  const [foot] = links.all[0].curve;
  expect([foot.x - parent.x, foot.y]).toEqual([900, parent.y]);
  expect(end.x).toBeGreaterThan(foot.x);
});

test.each([
  ['timeline', 1],
  ['fishbone', -1],
])(
  'in a %s the stems keep their order where a boundary holds several on one side',
  async (layout, onward) => {
    const { links } = await wholeFrame(
      `T\n layout: ${layout}\n > a\n > b\n  boundary:\n   spans: 4\n > c\n > d\n > e\n > f\n > g\n`,
    );
    const feet = links.all.map(({ curve }) => onward * curve[0].x);
    expect(feet).toHaveLength(7);
    expect(feet).toEqual(feet.toSorted((a, b) => a - b));
  },
);
