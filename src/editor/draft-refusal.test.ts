import { expect, test } from 'vitest';
import { testEditor } from './testing/test-editor.ts';

test('discarding a draft dismisses the refusal that it caused', () => {
  const { editor, press, select } = testEditor('Trip\n > Stay\n');
  editor.editText('Trip\n > Stay\n-');
  select('Stay');
  press('Delete');
  expect(editor.notifications.find('toast')?.text).toContain('The text has an error');
  editor.doc.discardDraft();
  expect(editor.notifications.find('toast')).toBeUndefined();
});
