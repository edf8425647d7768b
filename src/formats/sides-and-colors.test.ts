import fc from 'fast-check';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, it } from 'vitest';
import type { World } from '../world/world.ts';
import { Evaluator } from '../meta/evaluator.ts';
import { captionOf } from '../world/records.ts';
import { readWorld, worldFromSyntaxTree } from '../world/text/load.ts';
import { layOutWorld } from './lay-out-world.ts';
import { readFile } from './read-write.ts';
import { exported, imported } from './testing/files.ts';

/** Each main branch's caption, the side that it is drawn on, and its colour's slot. */
function drawn(world: World): string[] {
  const { tree, placement, appearance } = layOutWorld(world, new Evaluator(world), []);
  return tree.children(world.title.id).map((id) => {
    const side = placement.x[id] < 0 ? 'left' : 'right';
    return `${captionOf(world.node(id))} ${side} ${appearance.colorSlots.all.get(id)}`;
  });
}

const anyBranch = fc.record({
  side: fc.constantFrom('', '', '  side: left\n', '  side: right\n'),
  slot: fc.constantFrom('', '', '  color slot: 1\n', '  color slot: 14\n'),
  leaves: fc.nat(4),
});

it.each(['mm', 'xmind', 'canvas', 'json', 'cson', 'qtd'] as const)(
  '%s keeps order, sides and colours',
  (format) => {
    const check = (branches: { side: string; slot: string; leaves: number }[]) => {
      const texts = branches.map(
        ({ side, slot, leaves }, n) => ` > b${n}\n${side}${slot}${'  > x\n'.repeat(leaves)}`,
      );
      const qtd = `T\n layout: sides\n${texts.join('')}`;
      const { bytes, text, warnings } = exported(qtd, format);
      const again = readFile(bytes, { fileName: `map.${format}` });
      expect([...warnings, ...again.warnings]).toEqual([]);
      expect(text).not.toContain('<attribute');
      expect(drawn(worldFromSyntaxTree(again.tree))).toEqual(drawn(readWorld(qtd)));
    };
    fc.assert(fc.property(fc.array(anyBranch, { maxLength: 7 }), check), { seed: 3, numRuns: 60 });
  },
);

const freeplane = (...positions: string[]): string =>
  `<map><node TEXT="T">${positions.map((side, n) => `<node TEXT="b${n}" POSITION="${side}"/>`).join('')}</node></map>`;

it('stores only the sides that the balance would not give', () => {
  expect(imported(freeplane('right', 'bottom_or_right', 'left', 'top_or_left'), 'a.mm').qtd).not.toContain(
    'side',
  );
  expect(imported(freeplane('left', 'right', 'odd'), 'a.mm').qtd).toBe(
    'T\n > b0\n  side: left\n > b1\n > b2\n',
  );
});

it('writes the side that a pinned branch is drawn on', () => {
  expect(exported('T\n > a\n  position:\n   x: -200\n', 'mm').text).toContain('POSITION="left"');
});

it.each([
  ['mm', '  color slot: 0\n'],
  ['opml', ''],
] as const)('%s carries the user’s own “side” and “color slot” as attributes', (format, slot) => {
  const qtd = `T\n > a\n  side: fries\n${slot}  > knee\n   side: left\n`;
  const { bytes, warnings } = exported(qtd, format);
  expect(warnings).toEqual([]);
  expect(imported(bytes, `a.${format}`)).toEqual({ qtd, warnings: [] });
});

it.each([
  ['side', 'left'],
  ['side', 'fries'],
  ['color slot', '3'],
  ['route', 'elbow'],
])('reads the attribute %s=%s as the property of that name, at any depth', (name, value) => {
  const attribute = `<attribute NAME="${name}" VALUE="${value}"/>`;
  const file = `<map><node TEXT="T">${attribute}<node TEXT="a" POSITION="right" THINKER_COLOR_SLOT="5">${attribute}
    <node TEXT="b">${attribute}</node></node></node></map>`;
  const slot = name === 'color slot' ? '' : '  color slot: 5\n';
  const property = `${name}: ${value}\n`;
  expect(imported(file, 'a.mm').qtd).toBe(`T\n ${property} > a\n${slot}  ${property}  > b\n   ${property}`);
});

it('lets an attribute “side” win over POSITION, and keeps the other branches where they were', () => {
  const file = freeplane('right', 'left').replace('"/>', '"><attribute NAME="side" VALUE="left"/></node>');
  const { tree } = readFile(strToU8(file), { fileName: 'a.mm' });
  expect(drawn(worldFromSyntaxTree(tree))).toEqual(['b0 left 1', 'b1 left 2']);
});

it('says so where a format has no place for them', () => {
  const { text, warnings } = exported('T\n > a\n  side: left\n  color slot: 3\n', 'md');
  expect(text).not.toMatch(/left|slot/);
  expect(warnings.join()).toMatch(/sides of branches \(1\).*palette colours of branches \(1\)/);
});

it('writes everyday words to OPML as attributes, since they may be the user’s data', () => {
  const qtd = 'T\n theme: classic\n > a\n  side: left\n  font: serif\n  numbering: a\n';
  const { bytes, text, warnings } = exported(qtd, 'opml');
  expect(text).toContain('<outline text="a" side="left" font="serif" numbering="a"/>');
  expect(warnings.join()).toContain('the sides of branches, written as attributes (1)');
  expect(imported(bytes, 'a.opml').qtd).toBe(qtd);
});

it('gives XMind the right side first, and follows what was changed there', () => {
  const files = unzipSync(
    exported('T\n > a\n  side: left\n > b\n  side: right\n > c\n  side: left\n', 'xmind').bytes,
  );
  const json = strFromU8(files['content.json']);
  expect(json).toMatch(/"right-number","content":"1".*"title":"b".*"title":"a".*"title":"c"/);
  const edited = (text: string) => {
    const { tree } = readFile(zipSync({ 'content.json': strToU8(text) }), { fileName: 'a.xmind' });
    return drawn(worldFromSyntaxTree(tree)).join();
  };
  const allRight = json.replace('"content":"1"', '"content":"3"');
  expect(edited(allRight)).toBe('b right 1,a right 2,c right 3');
  expect(edited(allRight.replace('map.unbalanced', 'map'))).toBe('b right 1,a right 2,c left 3');
});
