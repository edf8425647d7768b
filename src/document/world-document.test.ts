import { expect, test } from 'vitest';
import { createEditor } from '../editor/editor.ts';
import { runToEnd } from '../scheduler/coroutine.ts';
import { applyPatches } from '../syntax/line-patch.ts';
import { Refusal } from '../world/change.ts';
import { setCaption, setProperty } from '../world/edits.ts';
import { childrenOf } from '../world/tree.ts';
import { openDocument } from './world-document.ts';

const open = (text: string) => runToEnd(openDocument(text));

test('a document is edited, evaluated and undone with no view', () => {
  const text = 'Trip\n _id: trip\n cost: 2\n = total\n  read: cost\n  > @self\n';
  const doc = open(text);
  const trip = doc.world.title.id;
  let copy = text;
  doc.onChange(({ patches }) => (copy = applyPatches(copy, patches)));
  doc.edit('Set cost', (world) => setProperty(world, trip, 'cost', 5));
  expect([copy, doc.evaluator.get(trip, 'total')]).toEqual([text.replace('2', '5'), 5]);
  doc.undo();
  expect([copy, doc.evaluator.get(trip, 'total')]).toEqual([text, 2]);
});

test('a draft locks the records until it is discarded', () => {
  const doc = open('a\n');
  const rename = () => doc.edit('Rename', (world) => setCaption(world, world.title.id, 'b'));
  doc.editText('a\n - b\n');
  expect(rename).toThrow(Refusal);
  doc.discardDraft();
  rename();
  expect(doc.text.whole()).toBe('b\n');
});

test('two editors follow one document, each with its own selection and folds', () => {
  const doc = open('root\n > a\n  > b\n');
  const [left, right] = [runToEnd(createEditor(doc)), runToEnd(createEditor(doc))];
  const [a] = childrenOf(doc.world, doc.world.title.id);
  left.setVisibility({ foldOverrides: new Map([[a, true]]) });
  right.select([a]);
  doc.replaceText('From a file', 'root\n > a\n  > b\n  > c\n');
  expect([left, right].map(({ layoutModel }) => layoutModel.tree.children(a).length)).toEqual([0, 2]);
  expect([left.state.selection, right.state.selection]).toEqual([[doc.world.title.id], [a]]);
});

test('an edit in one editor, and its undo and redo, leave the selection of another', () => {
  const doc = open('root\n > a\n > b\n');
  const [left, right] = [runToEnd(createEditor(doc)), runToEnd(createEditor(doc))];
  const [a, b] = childrenOf(doc.world, doc.world.title.id);
  const selections = () => [left.state.selection, right.state.selection];
  right.select([b]);
  left.edit('Rename', (world) => (setCaption(world, a, 'c'), [a]));
  expect(selections()).toEqual([[a], [b]]);
  doc.undo();
  expect(selections()).toEqual([[doc.world.title.id], [b]]);
  doc.redo();
  expect(selections()).toEqual([[a], [b]]);
});
