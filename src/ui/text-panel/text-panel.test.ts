import { CompletionContext } from '@codemirror/autocomplete';
import { ChangeSet, EditorState, Text } from '@codemirror/state';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyPatches, diffLines } from '../../syntax/line-patch.ts';
import { readWorld } from '../../world/text/load.ts';
import { TextLines } from '../../world/text/text-lines.ts';
import { changesOfPatches, changesToText, endOfChanges, patchesOfChanges } from './changes.ts';
import { completeLine } from './completion.ts';
import { collapsedDataUrls } from './data-urls.ts';
import { blockUnder } from './folding.ts';
import { tokenizeLine } from './highlighting.ts';

const docOf = (text: string): Text => Text.of(text.split('\n'));

test('patches and whole texts give the same text in CodeMirror', () => {
  const text = fc.string({ unit: fc.constantFrom('a', 'b', '\n', '\n', '😀', '😁') });
  const property = fc.property(text, text, text, (first, second, third) => {
    const doc = docOf(first);
    const patches = [...diffLines(first, second), ...diffLines(second, third)];
    expect(changesOfPatches(doc, patches).apply(doc).toString()).toBe(applyPatches(first, patches));
    expect(changesToText(doc, third.replaceAll('\n', '\r\n')).apply(doc).toString()).toBe(third);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test('changes in CodeMirror give the same text as patches', () => {
  const text = fc.string({ unit: fc.constantFrom('a', 'b', '\n') });
  const property = fc.property(text, fc.array(fc.tuple(fc.nat(), fc.nat(2), text)), (first, edits) => {
    const specs = edits.map(([place, length, insert]) => {
      const from = place % (first.length + 1);
      return { from, to: Math.min(first.length, from + length), insert };
    });
    const changes = ChangeSet.of(specs, first.length);
    const after = changes.apply(docOf(first));
    const patches = patchesOfChanges(docOf(first), changes, after);
    expect(TextLines.of(first).withPatches(patches).toString()).toBe(after.toString());
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test.each([
  ['a\n > bcd\n > e\n', 'a\n > b|\n > e\n'],
  ['a\n > b\n > e\n', 'a\n > bcd|\n > e\n'],
  ['a\n > b\n > new\n > e\n', 'a\n > b|\n > e\n'],
  ['a\n > b\n > e\n', 'a\n > b\n > new|\n > e\n'],
])('the cursor after undo: %j to %j', (before, marked) => {
  const changes = changesOfPatches(docOf(before), diffLines(before, marked.replace('|', '')));
  expect(endOfChanges(docOf(before), changes)).toBe(marked.indexOf('|'));
});

test.each([
  ['Project: Apollo\n > a', 'title Project: Apollo'],
  ['size:\n x: 1', 'key size:'],
  [' color: #e33', 'key color:'],
  [' x:0', 'key x:,literal 0'],
  [' - a: b', 'marker -,label a: b'],
  [' = radius', 'meta = radius'],
  [' > @home', 'marker >,reference @home'],
  [' | # true', 'marker |'],
  [' # why', 'comment # why'],
])('%j is highlighted', (text, expected) => {
  const doc = docOf(text);
  const tokens = tokenizeLine(doc, doc.line(1)).map(
    ([from, to, style]) => `${style} ${text.slice(from, to)}`,
  );
  expect(tokens.join()).toBe(expected);
});

test('a block runs over blank lines and comments, and leaves the next line’s comment out', () => {
  const doc = docOf('a\n > b\n\n# c\n  > c\n  # d\n > d\n');
  const block = blockUnder(doc, doc.line(2))!;
  expect(doc.sliceString(block.from, block.to)).toBe('\n\n# c\n  > c');
  expect(blockUnder(doc, doc.line(7))).toBeNull();
});

test('a long data URL is collapsed, for as long as it is one', () => {
  const head = 'a\n pic: data:image/png;base64,';
  const state = EditorState.create({ doc: `${head}${'A'.repeat(500)}\n`, extensions: collapsedDataUrls });
  expect(state.field(collapsedDataUrls).iter()).toMatchObject({ from: head.length, to: head.length + 500 });
  expect(state.update({ changes: { from: 8, to: 10 } }).state.field(collapsedDataUrls).size).toBe(0);
});

test.each([
  ['a\n ra', ['radius']],
  ['a\n cost: 1\n > b\n  co', ['color', 'color slot', 'cost']],
  ['a\n -\n  w', ['width']],
  ['a\n = radius\n  re', ['read']],
  ['a\n = l', ['like', 'layout']],
  ['a\n position:\n  y', ['y']],
  ['a\n shape: b', ['bubble', 'box']],
  ['a\n shape: box', []],
  ['a\n > ra', []],
  ['a\n > @', ['home', 'self', 'parent']],
  ['a\n > @sweet', ['home']],
  ['a\n > @home', []],
])('%j is completed', (doc, labels) => {
  const world = readWorld('Sweet place\n _id: home\n');
  const result = completeLine(world, new CompletionContext(EditorState.create({ doc }), doc.length, false));
  expect(result?.options.map(({ label }) => label) ?? []).toEqual(labels);
});
