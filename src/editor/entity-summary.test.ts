import { expect, test } from 'vitest';
import { describeSummary, summarizeEntity } from './entity-summary.ts';
import { testEditor } from './testing/test-editor.ts';

const { editor, idOf } = testEditor(`Garden
 - who
  > Rota
   _id: rota
   done: false
   note: Ask first
   tags:
    : spring
 - needs
  > @rota
 > Shed
  = radius
   > 46
  = value
   > 7
 > Lost
  = radius
   > @nothing
 > Shut
  folded: true
  > inside
`);

test.each([
  ['Garden', 'Garden'],
  ['Rota', 'Rota, by link who, not done, tagged spring, 1 link in, note: Ask first'],
  ['needs', 'link needs to Rota'],
  ['Shed', 'Shed, value 7, computed radius 46, has meta links'],
  ['Lost', expect.stringMatching(/^Lost, has meta links, error: .*nothing/)],
  ['Shut', 'Shut, 1 folded away'],
])('%s in words', (caption, words) => {
  expect(describeSummary(summarizeEntity(editor.layoutModel, idOf(caption)))).toEqual(words);
});
