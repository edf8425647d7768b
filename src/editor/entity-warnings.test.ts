import { expect, test } from 'vitest';
import { TOP } from '../world/records.ts';
import { structureWarnings } from '../world/text/warnings.ts';
import { branchOf } from '../world/tree.ts';
import { EntityWarnings } from './entity-warnings.ts';
import { testEditor } from './testing/test-editor.ts';

test('the warnings of all entities add up to the world’s, and follow edits', () => {
  const text =
    'a\n protometa: 3\n _id: x\n - lost\n  > @y\n > b\n  _id: x\n  radius: big\n  = opacity\n   > @z\n';
  const { editor, idOf } = testEditor(text);
  const warnings = new EntityWarnings(editor);
  editor.doc.onChange(({ change }) => warnings.update(change));
  const messages = (all: { message: string }[]): string[] => all.map(({ message }) => message).sort();
  expect(messages([...branchOf(editor.world, TOP)].flatMap(({ id }) => warnings.of(id)))).toEqual(
    messages([...structureWarnings(editor.world), ...editor.evaluator.warnings()]),
  );
  expect(warnings.of(idOf('b')).map(({ lineStart }) => lineStart)).toEqual(['_id:', 'radius:']);
  expect(warnings.of(idOf('lost'))).toMatchObject([{ lineStart: '>' }]);
  editor.editText(text.replace('_id: x', '_id: y'));
  expect(warnings.of(idOf('lost'))).toEqual([]);
});
