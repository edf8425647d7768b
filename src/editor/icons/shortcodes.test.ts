import { expect, it } from 'vitest';
import { endTyping, setTypedText, startTyping } from '../actions/typing.ts';
import { testEditor } from '../testing/test-editor.ts';
import { iconFor, replaceShortcode, shortcodeAt, suggestionsFor } from './shortcodes.ts';

const WORLD = 'T\n - label\n  > a\n';

/** Types a text over a caption, and replaces the shortcode that it ends with, if any. */
function type(text: string, caption = 'a') {
  const opened = testEditor(WORLD);
  const { editor, idOf } = opened;
  startTyping(editor, idOf(caption));
  setTypedText(editor, text);
  const shortcode = shortcodeAt(editor, text, text.length);
  const icon = shortcode && iconFor(editor, shortcode);
  const suggestions = shortcode ? suggestionsFor(editor, shortcode).map(({ name }) => name) : [];
  return { ...opened, suggestions, replacement: icon && replaceShortcode(editor, text, shortcode, icon) };
}

it.each([
  '10:30:',
  'a::b:',
  'std::key:',
  'key:fire:',
  'see `a :fire:',
  'let $f :x:',
  ':no-such-icon:',
  ':constructor:',
  'Note :',
  'hi :D',
  'at :30',
])('leaves %j alone', (text) => {
  const { replacement, suggestions } = type(text);
  expect([replacement, suggestions]).toEqual([undefined, []]);
});

it('makes an icon of a marker anywhere, in the typing’s undo step', () => {
  const { editor, expectText } = type('Call Ann :flag-red:');
  endTyping(editor);
  expectText('T\n - label\n  > Call Ann\n   icons:\n    : flag-red\n', 1);
});

it('makes an icon of an emoji at the start, and leaves a later one in the text', () => {
  const first = type(':fire:');
  expect(first.replacement?.text).toBe('');
  expect(first.editor.doc.text.whole()).toContain(': 🔥');
  expect(type('$5 :fire:').replacement?.text).toBe('$5 🔥');
  expect(type('I :heart:').editor.doc.text.whole()).toBe('T\n - label\n  > I ❤️\n');
});

it('takes a replacement back and goes on typing', () => {
  const { editor, replacement } = type('Use :priority-1:');
  replacement!.undo();
  expect(editor.state.typing).toBeDefined();
  expect(editor.doc.text.whole()).not.toContain('icons');
  expect(editor.doc.text.whole()).toContain('Use :priority-1:');
});

it('suggests icons, and for a link only emoji', () => {
  expect(type('a :hear').suggestions[0]).toBe('❤️');
  expect(type(':flag-').suggestions[0]).toBe('flag-red');
  expect(type(':flag-', 'label').suggestions).not.toContain('flag-red');
  expect(type(':fire:', 'label').replacement?.text).toBe('🔥');
});
