import { expect, test, vi } from 'vitest';
import type { LinePatch } from '../../syntax/line-patch.ts';
import { parseSyntaxTree } from '../../syntax/parse.ts';
import { ReadError, type Problem } from '../../syntax/problem.ts';
import { invert } from '../../world/change.ts';
import { TOP } from '../../world/records.ts';
import { randomEdit } from '../../world/testing/random-edit.ts';
import { randomWorldText } from '../../world/testing/random-world.ts';
import { Random } from '../../world/testing/random.ts';
import { syntaxTreeFromWorld, readWorld } from '../../world/text/load.ts';
import { buildLineMap } from '../../world/text/line-map.ts';
import { writeWorld } from '../../world/text/write.ts';
import { branchOf } from '../../world/tree.ts';
import type { Editor } from '../editor.ts';
import { testEditor } from '../testing/test-editor.ts';
import { setCompactLinks } from './world-settings.ts';

vi.mock('../../syntax/parse.ts', { spy: true });

const CONTENTS = ['', '', '# why', '> new', '> new', '>', '-', '- by', '= radius', '> @a', '_id: a', 'note:'];
const RARE_CONTENTS = [
  '| text',
  ': item',
  'bare',
  'k: v',
  '\t> tab',
  '_label: x',
  '"\\u005flinks": []',
  '> a\r',
];

function randomPatch(lines: readonly string[], random: Random): LinePatch {
  const from = random.chance(0.1) ? random.pick([0, lines.length - 1]) : random.between(0, lines.length - 1);
  const line = lines[from];
  const indent = /^\s*/.exec(line)![0];
  const content = random.pick(random.chance(0.9) ? CONTENTS : RARE_CONTENTS);
  let end = from + 1;
  while (lines[end]?.startsWith(`${indent} `)) end++;
  const block = lines.slice(from, end);
  return random.pick<LinePatch>([
    { from, to: from + 1, lines: [`${line} x`] },
    { from, to: from + 1, lines: [indent + content] },
    { from, to: from, lines: [indent + content] },
    { from, to: from, lines: [indent + content] },
    { from: from + 1, to: from + 1, lines: [`${indent} ${content}`] },
    { from: end, to: end, lines: [indent + content] },
    { from, to: from + 1, lines: [random.pick([` ${line}`, line.slice(1), line.trim()])] },
    { from, to: from + 1, lines: from > 0 ? [] : [''] },
    { from, to: end, lines: from > 0 ? [] : block },
    { from, to: end, lines: block.map((one) => ` ${one}`) },
    { from, to: from, lines: from > 0 ? block : [] },
  ]);
}

function problemOf(text: string): Problem | undefined {
  try {
    return void parseSyntaxTree(text);
  } catch (error) {
    if (error instanceof ReadError) return error.problem;
    throw error;
  }
}

function editOnCanvas(editor: Editor, random: Random): void {
  const change = randomEdit(editor.world, random);
  editor.world.apply(invert(change));
  editor.edit('Edit', (world) => {
    for (const [id, { after }] of change) {
      if (after) world.put(after);
      else world.remove(id);
    }
  });
}

function expectLinesOfWholeParse({ doc: { world, text } }: Editor, random: Random): void {
  const whole = buildLineMap(world, parseSyntaxTree(text.whole()));
  const entities = [...branchOf(world, TOP)];
  for (let count = 0; count < 4; count++) {
    const [{ id }, line] = [random.pick(entities), random.between(0, text.current.count)];
    expect([text.lines.lineOf(id), text.lines.idAtLine(line)]).toEqual([
      whole.lineOf(id),
      whole.idAtLine(line),
    ]);
  }
}

test.each(Array.from({ length: 12 }, (_, seed) => seed))(
  'typing gives what reading the whole text gives, among map edits and undo (seed %i)',
  (seed) => {
    const random = new Random(seed);
    const { editor, checkText } = testEditor(randomWorldText([8, 14, 40, 400][seed % 4], seed));
    if (seed % 3 === 0) setCompactLinks(editor, true);
    for (let step = 0; step < 100; step++) {
      if (editor.state.draft && random.chance(0.8)) editor.doc.discardDraft();
      const turn = random.next();
      if (turn < 0.15) random.pick([() => editor.doc.undo(), () => editor.doc.redo()])();
      else if (turn < 0.28 && editor.world.top.form === 'world') editOnCanvas(editor, random);
      else {
        let lines = editor.doc.editableText;
        do lines = lines.withPatches([randomPatch(lines.toString().split('\n'), random)]);
        while (random.chance(0.2));
        const text = lines.toString();
        const problem = problemOf(text);
        if (!problem && !editor.state.draft && random.chance(0.2)) editor.doc.replaceText('Replace', text);
        else editor.editText(lines);
        expect([editor.doc.editableText.toString(), editor.state.draft?.problem]).toEqual([text, problem]);
        if (!problem) {
          const whole = readWorld(text);
          expect(editor.world.top.formatting).toEqual(whole.top.formatting);
          expect(editor.doc.text.verbatim === undefined).toBe(writeWorld(whole) === text);
          if (text.length < 3000)
            expect(syntaxTreeFromWorld(editor.world)).toEqual(syntaxTreeFromWorld(whole));
        }
      }
      checkText();
      if (editor.doc.text.verbatim) expectLinesOfWholeParse(editor, random);
    }
  },
);

test('in a large world, typing, its errors and finding lines read only a little of the text', () => {
  const { editor } = testEditor(randomWorldText(20_000, 1));
  const { count } = editor.doc.text.current;
  const sizes: number[] = [];
  editor.doc.onChange(({ change }) => sizes.push(change.size));
  const type = (from: number, to: number, line: string): void =>
    editor.editText(editor.doc.editableText.withPatches([{ from, to, lines: [line] }]));
  vi.mocked(parseSyntaxTree).mockClear();
  type(0, 1, 'Another title');
  type(20_001, 20_001, '');
  const id = editor.doc.text.lines.idAtLine(30_001);
  editor.doc.text.lines.idAtLine(0);
  expect(editor.doc.text.lines.lineOf(id)).toBe(30_001);
  type(count, count, '-');
  expect(editor.state.draft?.problem.line).toBe(count + 1);
  type(count, count + 1, 'free');
  editor.doc.replaceText('Replace', editor.doc.text.whole().replace('Another', 'A third'));
  expect(sizes).toEqual([1, 0, 0, 2, 1]);
  const linesRead = vi.mocked(parseSyntaxTree).mock.calls.map(([text]) => text.match(/^.+/gm)!.length);
  expect(Math.max(...linesRead)).toBeLessThan(400);
  expect(editor.doc.text.current.unsharedBytes).toBeLessThan(30_000);
});

test('among very many siblings, the text is not read again for each line that is asked about', () => {
  const { editor } = testEditor(`title\n\n${' > leaf\n'.repeat(3000)}`);
  vi.mocked(parseSyntaxTree).mockClear();
  const { lines } = editor.doc.text;
  for (const line of [2, 1500, 3001]) expect(lines.lineOf(lines.idAtLine(line))).toBe(line);
  expect(parseSyntaxTree).toHaveBeenCalledOnce();
});
