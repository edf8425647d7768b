import { expect, it } from 'vitest';
import { LayoutModel } from '../../layout-model/layout-model.ts';
import { formatOrdinal } from '../../layout-model/text/ordinals.ts';
import { Evaluator } from '../../meta/evaluator.ts';
import { setProperty } from '../../world/edits.ts';
import { captionOf, TOP } from '../../world/records.ts';
import { Random } from '../../world/testing/random.ts';
import { randomWorldText } from '../../world/testing/random-world.ts';
import { branchOf } from '../../world/tree.ts';
import { endTyping } from '../actions/typing.ts';
import { describeSummary, summarizeEntity } from '../entity-summary.ts';
import { testEditor } from '../testing/test-editor.ts';

function nodesOf({ world }: LayoutModel) {
  return [...branchOf(world, TOP)].filter(({ kind }) => kind === 'node');
}

/** Each node's text after the number that is drawn in its box. */
function drawn(model: LayoutModel) {
  return nodesOf(model).map((node) => {
    const part = model.appearance.nodeBox(node.id).parts.find(({ kind }) => kind === 'number');
    return `${part && 'text' in part ? `${part.text} ` : ''}${captionOf(node)}`;
  });
}

const numbered = (text: string) => drawn(testEditor(text).editor.layoutModel).join(', ');

it('writes letters and Roman numerals', () => {
  expect([1, 26, 27, 702, 703].map((n) => formatOrdinal(n, 'a')).join()).toBe('a,z,aa,zz,aaa');
  expect([4, 9, 14, 1994, 4000].map((n) => formatOrdinal(n, 'I')).join()).toBe('IV,IX,XIV,MCMXCIV,4000');
});

it('numbers only the children, unless the style is 1.1, which carries on until another style', () => {
  const tree = ' > a\n  > b\n   > c\n > d\n  numbering: i\n  > e\n   > f\n';
  expect(numbered(`T\n numbering: A\n${tree}`)).toBe('T, A. a, b, c, B. d, i. e, f');
  expect(numbered(`T\n numbering: "1.1"\n${tree}`)).toBe('T, 1. a, 1.1 b, 1.1.1 c, 2. d, i. e, f');
  expect(numbered('T\n numbering: A\n > a\n  numbering: 1.1\n  > b\n')).toBe('T, A. a, A.1 b');
});

it('draws a stored number 1, and takes other values for data', () => {
  expect(numbered('T\n numbering: 1\n > a\n')).toBe('T, 1. a');
  for (const value of ['2', 'ISBN', '1.10']) expect(numbered(`T\n numbering: ${value}\n > a\n`)).toBe('T, a');
  const { editor, run } = testEditor('T\n numbering: ISBN\n > a\n');
  run('numbering-digits');
  expect(editor.state.undoLabel).toBeUndefined();
});

it('skips summaries, cross links and meta links', () => {
  const text =
    'T\n _id: t\n numbering: 1.1\n > a\n -\n  summary: 1\n  > s\n   > u\n > @t\n = radius\n  > 40\n > b\n';
  expect(numbered(text)).toBe('T, 1. a, s, u, 40, 2. b');
});

it('keeps the numbers of a very deep branch short', () => {
  const chain = Array.from({ length: 40 }, (_, depth) => `${' '.repeat(depth + 1)}> n\n`).join('');
  expect(numbered(`T\n numbering: 1.1\n${chain}`).split(', ').at(-1)).toBe(`…${'.1'.repeat(9)} n`);
});

it('is set and removed by commands, and is read out', () => {
  const { editor, run, idOf, expectText } = testEditor('T\n > a\n');
  run('numbering-digits');
  expect(describeSummary(summarizeEntity(editor.layoutModel, idOf('a')))).toBe('1. a');
  expectText('T\n numbering: "1"\n > a\n', 1);
  run('numbering-none');
  expect(drawn(editor.layoutModel)).toEqual(['T', 'a']);
});

it.each([1, 2, 3])('follows random edits as a fresh layout would (seed %i)', (seed) => {
  const random = new Random(seed);
  const { editor, press, run } = testEditor(randomWorldText(40, seed));
  const { layoutModel, world } = editor;
  const actions = [
    ...['numbering-outline', 'numbering-outline', 'numbering-lower-roman', 'numbering-none'].map(
      (id) => () => run(id),
    ),
    ...['Tab', 'Enter', 'Delete', 'Alt+Up', 'Alt+Down', 'Alt+Left', 'Alt+Right', 'Space', 'Mod+Z'].map(
      (key) => () => press(key),
    ),
    () => {
      const { owner } = world.entity(editor.state.selection[0]);
      if (owner !== TOP)
        editor.edit('Summary', () => setProperty(world, owner, 'summary', random.pick([1, undefined])));
    },
  ];
  run('numbering-outline');
  for (let step = 0; step < 150; step++) {
    editor.select([random.pick(nodesOf(layoutModel).filter(({ id }) => layoutModel.tree.isShown(id))).id]);
    random.pick(actions)();
    endTyping(editor);
    const fresh = new LayoutModel(world, new Evaluator(world));
    const widths = (model: LayoutModel) => nodesOf(model).map(({ id }) => model.appearance.halfWidth(id));
    expect(drawn(layoutModel)).toEqual(drawn(fresh));
    expect(widths(layoutModel)).toEqual(widths(fresh));
  }
});
