import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { PathStep, PropertyNode } from '../../layout-model/shown/members.ts';
import { pathOf } from '../../layout-model/shown/property-nodes.ts';
import { sameData } from '../../syntax/data.ts';
import { toPlain } from '../../syntax/plain.ts';
import { addNode } from '../../world/edits.ts';
import { plainDataOf } from '../../world/text/plain-data.ts';
import { testEditor } from '../testing/test-editor.ts';
import { valueAt } from './property-paths.ts';
import { togglePropertyNodes } from './property-nodes.ts';
import { cancelTyping, endTyping, startTyping, setTypedText } from './typing.ts';
import { requireNodeForm } from './world-settings.ts';

function opened(text: string) {
  const test = testEditor(text);
  const { editor } = test;
  const owner = editor.world.title.id;
  const { propertyNodes } = editor.layoutModel.tree;
  if (editor.world.top.form === 'world') togglePropertyNodes(editor, owner);
  const at = (...path: PathStep[]) => propertyNodes.find(owner, path)!;
  const enter = (typed: string) => {
    for (let length = 1; length <= typed.length; length++) setTypedText(editor, typed.slice(0, length));
    endTyping(editor);
  };
  const retype = (id: number, typed: string) => startTyping(editor, id) && enter(typed);
  const all = () => {
    const found: PropertyNode[] = [...propertyNodes.childrenOf(owner)];
    for (const { id } of found) found.push(...propertyNodes.childrenOf(id));
    return found;
  };
  return { ...test, at, enter, retype, all, plain: () => toPlain(plainDataOf(editor.world)!) };
}

describe('properties as nodes', () => {
  it('edits, renames, adds and deletes stored properties, and adds no node', () => {
    const { editor, at, retype, enter, press, expectText } = opened(
      'Shed\n size:\n  wide: 2\n tools:\n  : saw\n  : axe\n',
    );
    retype(at('size', 'wide').id, '2.50');
    retype(at('size', 'wide').link, 'width');
    editor.select([at('size').id]);
    press('Tab');
    enter('depth');
    enter('3');
    editor.select([at('tools', 0).id]);
    press('Enter');
    enter('rake');
    editor.select([at('tools', 0).id, at('tools', 2).id]);
    press('Delete');
    expect(editor.world.nodeCount).toBe(1);
    expectText('Shed\n size:\n  width: 2.50\n  depth: 3\n tools:\n  : rake\n', 5);
  });

  it('stores a default when it is edited, and has none to delete', () => {
    const { editor, at, retype, press, expectText } = opened('Shed\n');
    editor.select([at('shape').id]);
    press('Delete');
    expect(editor.notifications.find('toast')?.text).toMatch(/^This is a default/);
    retype(at('shape').id, 'box');
    expect(at('shape').isDefault).toBe(false);
    expectText('Shed\n shape: box\n', 1);
  });

  it('refuses to edit what is driven, or to take a name twice', () => {
    const text = 'Shed\n a: 1\n b: 2\n = radius\n  > 40\n';
    const { editor, at, retype, expectText } = opened(text);
    retype(at('radius').id, '5');
    expect(editor.notifications.find('toast')?.text).toMatch(/^A meta link sets “radius”/);
    retype(at('a').link, 'b');
    expect(editor.notifications.find('toast')?.text).toBe('There is already a property “b” here.');
    expectText(text, 0);
  });

  it('removes an added property on Esc', () => {
    const { editor, at, press, expectText } = opened('Shed\n a: 1\n');
    editor.select([at('a').id]);
    press('Enter');
    cancelTyping(editor);
    expectText('Shed\n a: 1\n', 0);
  });

  it('keeps the references of an id that is edited', () => {
    const { at, retype, expectText } = opened('Shed\n _id: a\n - again\n  > @a\n');
    retype(at('_id').id, 'shed');
    expectText('Shed\n _id: shed\n - again\n  > @shed\n', 1);
  });

  it('leaves the fold of a node to its document', () => {
    const { editor } = opened('Shed\n > Door\n');
    expect(editor.state.visibility.foldOverrides.size).toBe(0);
  });

  it('keeps text that looks like a number as text', () => {
    const { at, retype, plain } = opened('zip: "12345"\ncount: 1\n');
    retype(at('zip').id, '54321');
    retype(at('count').id, '12');
    expect(plain()).toEqual({ zip: '54321', count: 12 });
  });

  it('keeps a list file one list', () => {
    const { editor, at, press, enter, plain } = opened(': 1\n: 2\n');
    editor.select([at('data').id]);
    press('Delete');
    press('Enter');
    press('Tab');
    enter('3');
    expect(plain()).toEqual([1, 2, 3]);
  });

  it('follows the data, and undoes to the start, under random edits', () => {
    const texts = [
      'Shed\n a:\n  b:\n   : 1\n   : 2\n c: x\n',
      'a:\n b:\n  : 1\n  : 2\nc: {}\n',
      ': 1\n: []\n',
    ];
    const move = fc.record({
      pick: fc.nat(),
      key: fc.constantFrom('Tab', 'Enter', 'Shift+Enter', 'Delete', 'F2', 'rename', 'Mod+Z'),
      typed: fc.constantFrom('[]', '{}', '1', 'a', 'b.c', 'x: y', '_links', 'radius', '> q', 'data', ' '),
    });
    const run = fc.property(
      fc.constantFrom(...texts),
      fc.array(move, { minLength: 10, maxLength: 20 }),
      (text, moves) => {
        const { editor, all, press, enter, checkText } = opened(text);
        const { form } = editor.world.top;
        for (const { pick, key, typed } of moves) {
          const node = all().at(pick % all().length);
          if (!node) break;
          editor.select([key === 'rename' ? node.link : node.id]);
          press(key === 'rename' ? 'F2' : key);
          while (editor.state.typing) enter(typed);
          checkText();
          expect([editor.world.nodeCount, editor.world.top.form]).toEqual([1, form]);
          for (const one of all().filter(({ isDefault }) => !isDefault)) {
            expect(sameData(valueAt(editor.world.title.props, pathOf(one)), one.value)).toBe(true);
            expect(editor.layoutModel.centre(one.id).x).not.toBeNaN();
          }
        }
        while (editor.state.undoLabel) editor.doc.undo();
        expect(editor.doc.text.whole()).toBe(text);
      },
    );
    fc.assert(run, { seed: 4, numRuns: 25 });
  });
});

it('plain data stays on the map when it becomes a world', () => {
  const { editor } = testEditor('size: 1\n');
  requireNodeForm(editor, () => undefined);
  editor.state.confirmation?.confirm();
  const size = editor.layoutModel.tree.propertyNodes.find(editor.world.title.id, ['size']);
  expect([editor.world.top.form, size && editor.layoutModel.tree.isShown(size.id)]).toEqual(['world', true]);
});

it('property nodes take no ids from the world, and keep their selection and folds as it grows', () => {
  const { editor, select, selected, run } = testEditor('root\n size:\n  width: 3\n');
  const { world, layoutModel } = editor;
  const { idLimit } = world;
  select('root');
  run('open-as-nodes');
  expect(world.idLimit).toBe(idLimit);

  const size = () => layoutModel.tree.propertyNodes.find(world.title.id, ['size'])!;
  const firstId = size().id;
  editor.select([firstId]);
  run('fold');
  editor.select([size().link]);
  editor.edit('Grow', () => {
    while (world.idLimit <= firstId + 10) addNode(world, world.title.id, 'child');
  });
  expect(size().id).toBeGreaterThanOrEqual(world.idLimit);
  expect(selected()).toEqual(['size']);
  expect([...editor.state.visibility.foldOverrides]).toEqual([[size().id, true]]);
  expect(layoutModel.tree.children(world.title.id)).toContain(size().id);
});
