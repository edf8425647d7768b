import { describe, expect, test } from 'vitest';
import { DIRECT_LAYOUTS } from '../layout/testing/inspect.ts';
import { solveWeb } from '../layout/web/solve.ts';
import { Projection } from '../render/camera.ts';
import { screenBoundsOfMap } from '../render/fit.ts';
import { overlaps } from '../render/routing/obstacles.ts';
import type { ScreenNode } from '../render/screen-nodes.ts';
import { runToEnd } from '../scheduler/coroutine.ts';
import { addNode } from '../world/edits.ts';
import { TOP } from '../world/records.ts';
import { Random } from '../world/testing/random.ts';
import { randomWorldText } from '../world/testing/random-world.ts';
import { fitView } from './actions/camera.ts';
import { openingCamera } from './actions/camera.ts';
import { endTyping, setTypedText } from './actions/typing.ts';
import type { Editor } from './editor.ts';
import { testEditor } from './testing/test-editor.ts';
import { testInput } from './testing/test-input.ts';

const boundsOf = ({ layoutModel, viewport }: Editor) =>
  screenBoundsOfMap(layoutModel, new Projection(viewport.camera, viewport.size));

test.each([2, 3] as const)(
  'a diagram that lies below its title fills the window in %iD',
  async (dimensions) => {
    const { editor } = await testInput('Title\nEnd\n position:\n  x: 0\n  y: -3000\n', dimensions);
    const { top, bottom } = boundsOf(editor);
    expect(bottom - top).toBeGreaterThan(600);
  },
);

test('a balanced map has its title at the centre', async () => {
  const { boxOf } = await testInput('Title\n > One\n > Two\n > A longer third\n', 2);
  expect(boxOf('Title')).toMatchObject({ x: 640, y: 400 });
});

describe('a web of free nodes', () => {
  const [GROUPS, COUNT] = [5, 300];
  /** Node n is in group n % GROUPS, and links to that group's first node and to an earlier one. */
  function webText(extra = ''): string {
    const random = new Random(1);
    const nodes = Array.from({ length: COUNT }, (_, n) => {
      const earlier = Array.from({ length: Math.floor(n / GROUPS) }, (_, at) => at * GROUPS + (n % GROUPS));
      const targets = n < GROUPS ? [(n + 1) % GROUPS] : [n % GROUPS, random.pick(earlier)];
      return `Node ${n}\n _id: n${n}\n${targets.map((target) => ` > @n${target}\n`).join('')}`;
    });
    return `Web\n layout: web\n${nodes.join('')}Loose\n${extra}`;
  }
  function solved(text: string) {
    const base = testEditor(text);
    const { layoutModel, viewport } = base.editor;
    for (const job of layoutModel.placement.createWebJobs())
      layoutModel.placement.acceptWebResult(runToEnd(solveWeb(job)));
    viewport.jumpTo(openingCamera(base.editor));
    const nodeOf = (caption: string) => viewport.frame.nodes.get(base.idOf(caption));
    const colors = () => Array.from({ length: COUNT }, (_, n) => nodeOf(`Node ${n}`).branchColor);
    return { ...base, nodeOf, colors };
  }

  test('has a colour for each community, none for a loose node, and a slot overrides that', () => {
    const { editor, colors, nodeOf } = solved(webText('Slotted\n color slot: 2\n'));
    const { theme } = editor.viewport;
    const all = colors();
    expect(all).toEqual(all.map((_, n) => all[n % GROUPS]));
    expect(new Set(all).size).toBe(GROUPS);
    expect([nodeOf('Loose').branchColor, nodeOf('Slotted').branchColor]).toEqual([
      theme.neutral,
      theme.branches[1],
    ]);
  });

  test('keeps its colours through small edits, and colours a node once it is linked', () => {
    const { editor, colors, nodeOf } = solved(webText());
    const before = colors();
    editor.edit('Add', (world) => void addNode(world, TOP, 'First', { index: 1 }));
    expect(colors()).toEqual(before);
    editor.editText(`${editor.doc.text.whole()} > @n7\n`);
    expect([nodeOf('Loose').branchColor, ...colors()]).toEqual([before[7], ...before]);
  });

  test('names its hubs from afar without collisions, under its title', () => {
    const { editor, nodeOf } = solved(webText());
    const { viewport } = editor;
    const { left, right, top } = boundsOf(editor);
    expect(Math.abs(nodeOf('Web').x - (left + right) / 2)).toBeLessThan(20);
    expect(nodeOf('Web').y - top).toBeLessThan(20);
    for (let zoom = viewport.camera.zoom, step = 0; step < 20; step++, zoom *= 0.97) {
      viewport.jumpTo({ ...viewport.camera, zoom });
      const named = viewport.frame.nodes.all.filter((node) => node.drawnScale >= 0.55);
      for (let n = 0; n < GROUPS; n++) expect(named).toContain(nodeOf(`Node ${n}`));
      const collides = named.some((a, index) =>
        named
          .slice(0, index)
          .some(
            (b) =>
              Math.abs(a.x - b.x) < a.halfWidth + b.halfWidth &&
              Math.abs(a.y - b.y) < a.halfHeight + b.halfHeight,
          ),
      );
      expect(collides).toBe(false);
    }
  });
});

test.each([
  [20, '', 9],
  [100, ' position:\n  x: 0\n  y: 0\n', 9],
  [100, '', 1],
])('%i free nodes with %j have %i colours', (count, properties, colors) => {
  const { editor } = testEditor(`Title\n${`Idea\n${properties}`.repeat(count)}`);
  const { frame } = editor.viewport;
  const free = editor.world.top.nodes.slice(1);
  expect(new Set(free.map((id) => frame.nodes.get(id).branchColor)).size).toBe(colors);
});

test.each(DIRECT_LAYOUTS)(
  'typing a row of siblings in %s keeps the map out from under the panels',
  async (layout) => {
    const { editor, select, press, boxOf } = await testInput(
      `Title\n layout: ${layout}\n > One\n  > A\n > Two\n`,
      2,
    );
    const { viewport } = editor;
    viewport.configure({ padding: { left: 12, top: 64, right: 312, bottom: 64 } });
    select('A');
    for (let count = 1; count <= 20; count++) {
      press('Enter');
      const word = `Sibling ${count}`;
      for (let length = 1; length <= word.length; length++) setTypedText(editor, word.slice(0, length));
      endTyping(editor);
      const box = boxOf(word);
      expect(box.x + box.halfWidth).toBeLessThan(968);
      expect(box.y + box.halfHeight).toBeLessThan(736);
      const { left, top, right, bottom } = boundsOf(editor);
      // The bounds have a margin, and room is kept round the node being typed in.
      if (right - left < 956) expect(Math.max(12 - left, right - 968)).toBeLessThan(40);
      if (bottom - top < 672) expect(Math.max(64 - top, bottom - 736)).toBeLessThan(40);
      if (viewport.camera.zoom > 0.7)
        expect(Math.max(right - left - 956, bottom - top - 672)).toBeLessThan(40);
    }
  },
);

test.each(['timeline', 'fishbone', 'right', 'left'])(
  'on a phone, a fitted %s shows its magnified title whole',
  async (layout) => {
    const branch = ' > A main branch\n  > A detail that takes room\n   > And another that takes more\n';
    const { editor, boxOf } = await testInput(
      `A title of some length\n layout: ${layout}\n${branch.repeat(6)}`,
      2,
      { width: 390, height: 844 },
    );
    fitView(editor);
    const { x, halfWidth } = boxOf('A title of some length');
    expect(editor.viewport.camera.zoom).toBeLessThan(0.5);
    expect(Math.min(x, 390 - x)).toBeGreaterThan(halfWidth);
  },
);

test('the names among many unlinked free nodes are spread out, and cover no node', async () => {
  const { editor } = await testInput(
    `Free\n${Array.from({ length: 500 }, (_, n) => `Idea ${n}\n`).join('')}`,
    2,
  );
  const [, ...free] = editor.viewport.frame.nodes.all;
  const named = free.filter((node) => node.drawnScale >= 0.55);
  for (const top of [64, 288, 512])
    expect(named.filter(({ y }) => y > top && y < top + 224).length).toBeGreaterThan(10);
  expect(named.some((a) => free.some((b) => a !== b && overlaps(a, b)))).toBe(false);
});

test('some of many unlinked free nodes are named even if their names are too long for the gaps', async () => {
  const { editor } = await testInput(`Free\n${'A rather long idea\n'.repeat(500)}`, 2);
  const named = editor.viewport.frame.nodes.all.filter((node) => node.drawnScale >= 0.55);
  expect(named.length).toBeGreaterThan(20);
  expect(named.some((a) => named.some((b) => a !== b && overlaps(a, b)))).toBe(false);
});

test.each(DIRECT_LAYOUTS)(
  'in %s main branches are named from afar, and no other name covers a node',
  async (layout) => {
    const { editor } = await testInput(randomWorldText(200, 1).replace('\n', `\n layout: ${layout}\n`), 2);
    const [title, ...rest] = editor.viewport.frame.nodes.all;
    const isNamed = ({ drawnScale }: ScreenNode) => drawnScale > 0.5;
    expect(rest.filter(({ parent }) => parent === title).every(isNamed)).toBe(true);
    const deeper = rest.filter((node) => node.parent !== title && isNamed(node));
    expect(deeper.some((a) => rest.some((b) => a !== b && overlaps(a, b)))).toBe(false);
  },
);

test.each([40, 200])('an enlarged picture covers none of the %i children of any branch', async (count) => {
  const branch = ` > Main\n  image: p\n${'  > A detail\n'.repeat(count)}`;
  const images = ` _images:\n  p: data:image/svg+xml,<svg width='60' height='60'/>\n`;
  const { editor } = await testInput(`T\n layout: sides\n${images}${branch.repeat(6)}`, 2);
  const [, ...rest] = editor.viewport.frame.nodes.all;
  const enlarged = rest.filter((node) => node.drawnScale > node.scale);
  expect(enlarged.length).toBeGreaterThan(3);
  expect(enlarged.some((a) => rest.some((b) => a !== b && overlaps(a, b)))).toBe(false);
});
