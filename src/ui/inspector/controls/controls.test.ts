import { describe, expect, it } from 'vitest';
import { testEditor } from '../../../editor/testing/test-editor.ts';
import { builtInProperty } from '../../../meta/built-in.ts';
import { setFormula } from '../../../meta/formula/build.ts';
import { FormulaSession, formulaDraftOf, type FormulaTarget } from './formula-session.ts';
import { renderNote } from './note-html.ts';
import { stepNumber } from './number-scrubbing.ts';

describe('stepping a number', () => {
  it.each([
    [1000, 1, 'key', undefined, 1001],
    [1000, 3, 'drag', undefined, 1030],
    [0, -2, 'drag', undefined, -2],
    [0.25, 1, 'key', undefined, 0.26],
    [0.7, 1, 'key', 'opacity', 0.71],
    [0.7, 99, 'drag', 'opacity', 1],
    [30.7, -99, 'drag', 'radius', 0],
  ] as const)('moves %d by %d of a %s', (from, count, by, name, expected) => {
    expect(stepNumber(from, count, by, name && builtInProperty('node', name))).toBe(expected);
  });
});

describe('a note', () => {
  it.each([
    '<img src=x onerror=alert(1)>',
    '<script>1</script>',
    '[a](javascript:alert(1))',
    '![a](data:image/png;base64,AA)',
    '<file:///a>',
    '[a](/relative)',
  ])('makes no element of %s', (source) =>
    expect(renderNote(source).replaceAll(/<\/?p>/g, '')).not.toContain('<'),
  );

  it('links to a remote image, and does not load it', () => {
    expect(renderNote('![a](https://example.org/a.png)')).toBe(
      '<p>!<a href="https://example.org/a.png" target="_blank" rel="noopener noreferrer">a</a></p>\n',
    );
  });

  it('aligns a table without styles', () => {
    expect(renderNote('|a|\n|-:|\n|1|')).toContain('<td align="right">1</td>');
  });
});

describe('typing a formula', () => {
  const text = 'T\n > 20\n > Shed\n  cost: 3\n';
  function startSession() {
    const test = testEditor(text);
    const owner = test.idOf('T');
    const target: FormulaTarget = {
      owner,
      name: 'radius',
      write: (world, line) => setFormula(world, owner, 'radius', line),
    };
    return { ...test, target, session: new FormulaSession(test.editor, target) };
  }

  it('names only the nodes that it ends up using, in one undo step', () => {
    const { editor, idOf, session, expectText } = startSession();
    expect(['T', 'Shed', '20'].map((caption) => session.referenceTo(idOf(caption)))).toEqual([
      'self',
      '@_shed.',
      '@_20',
    ]);
    session.type('@_20');
    editor.doc.applyPendingEdit();
    expectText('T\n > 20\n  _id: _20\n > Shed\n  cost: 3\n = radius\n  > @_20\n', 1);
  });

  it('keeps a formula that does not parse as a draft, until it is cancelled', () => {
    const { editor, idOf, session, target, expectText } = startSession();
    session.type(`${session.referenceTo(idOf('20'))} *`);
    editor.doc.applyPendingEdit();
    expect(formulaDraftOf(editor, target)).toBe('@_20 *');
    session.cancel();
    expect(formulaDraftOf(editor, target)).toBeUndefined();
    expectText(text, 0);
  });
});
