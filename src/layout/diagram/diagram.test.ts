import fc from 'fast-check';
import { expect, test } from 'vitest';
import { centredBox } from '../geometry.ts';
import { align, distribute } from './align.ts';
import { AXES, BLOCK_GAP, findClosePairs, gapBetween, type Block } from './block.ts';
import { spreadOut, straighten, TOLERANCE } from './straighten.ts';
import { tidyDiagram } from './tidy-diagram.ts';

const blockAt = (x: number, y: number, halfWidth = 40, halfHeight = 15): Block => ({
  x,
  y,
  box: centredBox(halfWidth, halfHeight),
});
const between = (min: number, max: number) => fc.integer({ min: 4 * min, max: 4 * max }).map((n) => n / 4);
const anyBlock = fc
  .tuple(between(-500, 500), between(-300, 300), between(8, 150), between(8, 60))
  .map((numbers) => blockAt(...numbers));
const anyBlocks = fc.array(anyBlock, { minLength: 3, maxLength: 25 });
const RUNS = { seed: 5, numRuns: 500 };
const gapOf = (a: Block, b: Block) => Math.max(...AXES.map((axis) => gapBetween(a, b, axis)));

test('any diagram is tidied clear of itself, the title and obstacles, and a second time changes nothing', () => {
  const anyLink = fc.tuple(fc.nat(), fc.nat(), between(0, 120));
  const anyObstacles = fc.oneof(fc.constant<Block[]>([]), fc.array(anyBlock, { maxLength: 3 }));
  const check = (blocks: Block[], obstacles: Block[], rows: [number, number, number][]) => {
    const title = blockAt(0, 0, 120, 70);
    const links = rows
      .map(([a, b, x]) => ({
        ends: [a % (blocks.length + 1), b % blocks.length] as const,
        label: { x, y: 16 },
      }))
      .filter(({ ends }) => ends[0] !== ends[1]);
    const tidied = tidyDiagram({ blocks, title, obstacles, links });
    for (const block of tidied) {
      for (const other of [...tidied, title, ...obstacles])
        if (other !== block) expect(gapOf(block, other)).toBeGreaterThanOrEqual(BLOCK_GAP - 1);
    }
    for (const { ends, label } of links.filter(({ ends }) => ends[0] < blocks.length))
      expect(AXES.some((axis) => gapBetween(tidied[ends[0]], tidied[ends[1]], axis) > label[axis])).toBe(
        true,
      );
    expect(tidyDiagram({ blocks: tidied, title, obstacles, links })).toEqual(tidied);
  };
  check([blockAt(0, 0, 8, 8), blockAt(-49, 0, 8, 8), blockAt(49, 0, 9, 8)], [], []);
  fc.assert(fc.property(anyBlocks, anyObstacles, fc.array(anyLink, { maxLength: 6 }), check), RUNS);
});

test('a diagram that must grow stays below its heading, with the near column under it', () => {
  const pile = Array.from({ length: 12 }, (_, n) => blockAt(20, -100 - n));
  const tidied = tidyDiagram({ blocks: pile, title: blockAt(0, 0), obstacles: [], links: [] });
  expect(tidied[0]).toMatchObject({ x: 0, y: -100 });
  expect(tidied.at(-1)!.y).toBeLessThan(-600);
});

test('straightening never swaps two blocks that were clearly apart', () => {
  const check = (blocks: Block[]) => {
    const after = straighten(blocks, []);
    const swapped = blocks.filter((a, i) =>
      blocks.some((b, j) =>
        AXES.some(
          (axis) =>
            Math.round(a[axis]) > Math.round(b[axis]) + 2 * TOLERANCE[axis] &&
            after[i][axis] <= after[j][axis],
        ),
      ),
    );
    expect(swapped).toEqual([]);
  };
  fc.assert(fc.property(anyBlocks, check), RUNS);
});

test('a rough grid becomes a grid with equal gaps, and a wide gap between groups stays wide', () => {
  const rough = [blockAt(0, 5), blockAt(150, -9, 50), blockAt(340, 8), blockAt(900, 0), blockAt(162, -100)];
  const [a, b, c, far, below] = straighten(rough, []);
  expect([b.y, c.y, far.y, below.x]).toEqual([a.y, a.y, a.y, b.x]);
  expect(gapBetween(a, b, 'x')).toBe(gapBetween(b, c, 'x'));
  expect(gapBetween(c, far, 'x')).toBeGreaterThan(400);
});

test('spreading out moves nothing that has room, and parts thousands of blocks', () => {
  const roomy = [blockAt(0, 3), blockAt(200, -4), blockAt(7, 90)];
  expect(spreadOut(roomy, [])).toEqual(roomy);
  const crowd = Array.from({ length: 5000 }, (_, n) => blockAt((n * 7919) % 6007, (n * 104_729) % 3001));
  for (const neaten of [spreadOut, straighten])
    expect([...findClosePairs(neaten(crowd, []), BLOCK_GAP)]).toEqual([]);
});

test('aligning and distributing pile nothing up, and leave the fixed block', () => {
  const check = (blocks: Block[], axis: 'x' | 'y') => {
    for (const after of [align(blocks, axis, 'centre', 1), distribute(blocks, axis, 1)]) {
      expect([...findClosePairs(after, 4)]).toEqual([]);
      for (const each of AXES) expect(after[1][each]).toBeCloseTo(blocks[1][each]);
    }
  };
  fc.assert(fc.property(anyBlocks, fc.constantFrom(...AXES), check), RUNS);
});
