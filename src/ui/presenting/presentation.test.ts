import { expect, test } from 'vitest';
import { testEditor } from '../../editor/testing/test-editor.ts';
import { runToEnd } from '../../scheduler/coroutine.ts';
import { captionOf } from '../../world/records.ts';
import { Presentation } from './presentation.ts';
import { listStops, OVERVIEW } from './stops.ts';

const TALK = `Talk
 = radius
  > sum
   = of
    > 40
 > Why
  folded: true
  > Costs
   folded: true
   > Rent
  > Time
 > Questions
Aside
`;

function stopsOf({ editor }: ReturnType<typeof testEditor>) {
  const [overview, ...stops] = runToEnd(listStops(editor.layoutModel));
  expect(overview).toBe(OVERVIEW);
  return stops.map((id) => captionOf(editor.world.entity(id)));
}

test('the stops are the branches in reading order, folded or not, and never a formula', () => {
  const talk = testEditor(TALK);
  talk.editor.setVisibility({ metaLinksShownFor: new Set([talk.idOf('Talk')]) });
  expect(stopsOf(talk)).toEqual(['Why', 'Costs', 'Questions', 'Aside']);
  talk.editor.setVisibility({ focus: talk.idOf('Why') });
  expect(stopsOf(talk)).toEqual(['Costs', 'Time']);
  expect(stopsOf(testEditor('Alone\n'))).toEqual([]);
});

test('folds open on the way to a stop and close behind it, and the end puts everything back', () => {
  const { editor, idOf, select, selected } = testEditor(TALK);
  const shown = () => ['Costs', 'Rent'].filter((caption) => editor.layoutModel.tree.isShown(idOf(caption)));
  select('Questions');
  const { camera } = editor.viewport;
  const presentation = new Presentation(editor);
  for (const [stop, expected] of [
    ['Why', ['Costs']],
    ['Costs', ['Costs', 'Rent']],
    ['Questions', []],
    ['Costs', ['Costs', 'Rent']],
  ] as const) {
    presentation.show(idOf(stop));
    expect(shown()).toEqual(expected);
  }
  presentation.end();
  expect([shown(), selected(), editor.viewport.camera]).toEqual([[], ['Questions'], camera]);
  expect([editor.doc.text.whole(), editor.state.undoLabel]).toEqual([TALK, undefined]);
});

test('a stop that has been removed meanwhile shows the whole map', () => {
  const { editor, idOf, select, press } = testEditor(TALK);
  const gone = idOf('Questions');
  const presentation = new Presentation(editor);
  select('Questions');
  press('Delete');
  presentation.show(OVERVIEW);
  const whole = editor.viewport.camera;
  presentation.show(idOf('Aside'));
  presentation.show(gone);
  expect(editor.viewport.camera.x).toBeCloseTo(whole.x);
  expect(editor.viewport.camera.zoom).toBeCloseTo(whole.zoom);
});
