import { describe, expect, it } from 'vitest';
import type { PathStep } from '../../layout-model/shown/members.ts';
import { testEditor } from '../testing/test-editor.ts';
import { setImage } from './images.ts';
import { plugInto, setLinkMeta } from './meta-links.ts';
import {
  readProperty,
  removeProperty,
  renameProperty,
  setName,
  propertyRefAt,
  storeDefault,
  storeValue,
  swapProperties,
} from './properties.ts';
import { setRadius } from '../gestures/resize-and-bend-drags.ts';

function withProperties(text: string) {
  const test = testEditor(text);
  const ref = (captions: string, ...path: PathStep[]) =>
    propertyRefAt(test.editor.world, captions.split(' ').map(test.idOf), path);
  return {
    ...test,
    ref,
    read: (captions: string, ...path: PathStep[]) => readProperty(test.editor, ref(captions, ...path)),
  };
}

describe('a property', () => {
  it('says where its value comes from', () => {
    const { read } = withProperties(
      'T\n protometa:\n  node:\n   opacity: 0.5\n > A\n  color: red\n  layout: wrong\n  = radius\n   > 40\n  = like\n   > P\n    done: true\n',
    );
    const sources = ['radius', 'color', 'done', 'opacity', 'shape'].map((name) => read('A', name).source);
    expect(sources).toEqual(['driven', 'stored', 'prototype', 'world', 'built in']);
    expect(read('A', 'layout')).toMatchObject({ value: 'radial', stored: 'wrong' });
  });

  it('has the error of a prototype’s formula only where that fails', () => {
    const chart = ' = like\n  apply: children\n  > P\n   = radius\n    read: cost\n    > @self\n';
    const { read } = withProperties(`T\n${chart} > A\n  cost: 30\n > B\n  cost: dear\n`);
    expect(read('A', 'radius')).toMatchObject({ value: 30, error: undefined });
    expect(read('B', 'radius').error).toBe('“radius” needs a number from 0 up, not the text “dear”.');
  });

  it('is mixed where a selection differs, and stores on each', () => {
    const { editor, ref, read, expectText } = withProperties('T\n > A\n  shape: box\n > B\n');
    expect(read('A B', 'shape')).toMatchObject({ isMixed: true, source: 'mixed', value: undefined });
    storeDefault(editor, ref('A B', 'shape'));
    storeValue(editor, ref('A B', 'cost'), 3);
    expect(read('A B', 'cost')).toMatchObject({ isMixed: false, source: 'stored', value: 3 });
    expectText('T\n > A\n  shape: box\n  cost: 3\n > B\n  shape: bubble\n  cost: 3\n', 2);
  });

  it('leaves no empty record behind when a part is reset', () => {
    const { editor, ref, expectText } = withProperties('T\n > A\n  position:\n   x: 4\n');
    storeValue(editor, ref('A', 'position', 'x'), undefined);
    expectText('T\n > A\n');
  });

  it('is renamed and removed together with its meta links, and reordered with its comments', () => {
    const { editor, ref, expectText } = withProperties(
      'T\n # first\n a: 1\n color: red\n b: 2\n c: 3\n = a\n  > 5\n = c\n  > 6\n',
    );
    swapProperties(editor, ref('T', 'a'), 'b');
    renameProperty(editor, ref('T', 'a'), 'z', {});
    removeProperty(editor, ref('T', 'c'));
    expectText('T\n b: 2\n color: red\n # first\n z: 1\n = z\n  > 5\n', 3);
  });

  it('is not renamed to what another meta link drives', () => {
    const text = 'T\n = a\n  > 5\n = c\n  > 6\n';
    const { editor, ref, expectText } = withProperties(text);
    expect(renameProperty(editor, ref('T', 'a'), 'c', {})).toBe(false);
    expectText(text, 0);
  });
});

describe('an id', () => {
  const text = 'T\n _id: t\n - one\n  > @a\n - two\n  > @a\n > A\n  _id: a\n';
  it.each([
    ['b', text.replaceAll(/(@|: )a/g, '$1b')],
    ['', text.replaceAll(/(@|: )a/g, '$1_a')],
    ['t', text],
    ['self', text],
  ])('keeps its references when it is set to “%s”', (name, expected) => {
    const { editor, idOf, expectText } = testEditor(text);
    editor.edit('Set id', (world) => setName(world, idOf('A'), name));
    expectText(expected);
  });
});

describe('an image', () => {
  const [one, two] = ['data:image/png;base64,AAAA', 'data:image/png;base64,BBBB'];
  it('is stored once, and goes with its last use', () => {
    const { editor, idOf, ref, select, press, expectText } = withProperties('T\n > A\n > B\n  > C\n');
    const set = (caption: string, url: string) =>
      editor.edit('Set image', (world) => setImage(world, [idOf(caption)], 'p', url));
    const stored = () => editor.doc.text.whole().match(/data:.*/g);
    set('A', one);
    set('C', one);
    expect(stored()).toEqual([one]);
    set('A', two);
    expect(stored()).toEqual([one, two]);
    select('B');
    press('Delete');
    expect(stored()).toEqual([two]);
    storeValue(editor, ref('A', 'image'), undefined);
    expectText('T\n > A\n', 5);
  });

  it('stays while a formula or a default names it', () => {
    for (const use of [' protometa:\n  node:\n   image: p\n', ' = image\n  > p\n']) {
      const { editor, ref } = withProperties(`T\n _images:\n  p: ${one}\n${use} > A\n  image: p\n`);
      storeValue(editor, ref('A', 'image'), undefined);
      expect(editor.doc.text.whole()).toContain(one);
    }
  });
});

describe('plugging a node in', () => {
  it.each([
    ['radius', '12', 12],
    ['radius', 'Big', 50],
    ['radius', 'Dear', 30],
    ['color', 'Dear', 'red'],
    ['cost', 'Dear', 30],
    ['owner', 'Dear', 'Dear'],
    ['value', 'Dear', 30],
  ])('drives %s by what fits of “%s”', (name, source, value) => {
    const { editor, idOf } = testEditor(
      'T\n > A\n > 12\n > Big\n  cost: 1\n  radius: 50\n > Dear\n  paint: red\n  cost: 30\n',
    );
    plugInto(editor, [idOf('A')], name, idOf(source));
    expect(editor.evaluator.resolve(idOf('A'), name)).toMatchObject({ source: 'driven', value });
    expect(editor.layoutModel.tree.isShown(editor.world.node(idOf('A')).links[0])).toBe(true);
  });

  it('keeps a link that becomes a meta link shown and selected', () => {
    const { editor, idOf, select, selected } = testEditor('T\n - radius\n  > 40\n');
    select('radius');
    setLinkMeta(editor, idOf('radius'), true);
    expect(selected()).toEqual(['radius']);
    expect(editor.evaluator.get(idOf('T'), 'radius')).toBe(40);
  });
});

describe('resizing', () => {
  it.each([
    ['T\n', 'T\n radius: 25\n'],
    ['T\n = radius\n  > 40\n', 'T\n = radius\n  > 25\n'],
    [
      'T\n size: 9\n = radius\n  read: size\n  > @self\n',
      'T\n size: 25\n = radius\n  read: size\n  > @self\n',
    ],
  ])('changes the number that gives the radius', (text, expected) => {
    const { editor, idOf, expectText } = testEditor(text);
    editor.edit('Resize', () => setRadius(editor, idOf('T'), 25));
    expectText(expected, 1);
  });

  it('says what drives a radius that is worked out', () => {
    const { editor, idOf } = testEditor('T\n = radius\n  > sqrt\n   = of\n    > 900\n');
    expect(editor.edit('Resize', () => setRadius(editor, idOf('T'), 25))).toBe(false);
    expect(editor.notifications.find('toast')?.text).toMatch(/^This size is computed by sqrt\(900\)\./);
  });
});
