/** Bold, italic and the like: for the selected captions as a whole, or for the selected words while typing. */
import { blocksOf } from '../../markup/libraries.ts';
import {
  blocksOfLiteral,
  hasEmphasis,
  positionsInMarkup,
  withEmphasis,
  type Stretch,
} from '../../markup/restyle.ts';
import { wordsOf, type Emphasis, type TextBlock } from '../../markup/runs.ts';
import { EMPHASIS_MARKS, writeMarkup } from '../../markup/write.ts';
import { Refusal } from '../../world/change.ts';
import { captionOf, type Id } from '../../world/records.ts';
import type { Editor } from '../editor.ts';
import { selectedBoundary } from './boundaries.ts';
import type { Typing } from '../state.ts';
import { canFormat, captionBlocks, prepareStoreBlocks } from './formatted-captions.ts';
import { checkSettable } from './node-settings.ts';
import { MAX_COMPARED } from './properties.ts';
import { markupOfTypedMarks } from './typing-markup.ts';
import { setTypedText } from './typing.ts';

export const EMPHASIS_LABELS: Readonly<Record<Emphasis, string>> = {
  bold: 'Bold',
  italic: 'Italic',
  strike: 'Strike through',
  highlight: 'Highlight',
};

/** The field's text, as the user sees it and as blocks. */
interface TypedText {
  readonly text: string;
  readonly caret: number;
  readonly blocks: readonly TextBlock[];
  /** What is selected, in the words. */
  readonly stretch: Stretch;
}

function hasCaption({ world }: Editor, id: Id): boolean {
  return captionOf(world.entity(id)).trim() !== '';
}

export function canEmphasize(editor: Editor): boolean {
  const { typing, selection } = editor.state;
  // A boundary's label is plain text.
  if (selectedBoundary(editor) !== undefined) return false;
  return typing
    ? canFormat(editor, typing.id)
    : selection.some((id) => canFormat(editor, id) && hasCaption(editor, id));
}

/** Whether all of the selection has the emphasis. Of a large selection only the start is looked at. */
export function isEmphasized(editor: Editor, emphasis: Emphasis): boolean {
  const { typing, selection } = editor.state;
  if (typing && typing.format !== 'markup') return typing.format.includes(emphasis);
  const typed = typing && readField(editor, typing);
  if (typed) return hasEmphasis(typed.blocks, emphasis, typed.stretch);
  const ids = selection
    .slice(0, MAX_COMPARED)
    .filter((id) => canFormat(editor, id) && hasCaption(editor, id));
  return ids.length > 0 && ids.every((id) => hasEmphasis(captionBlocks(editor, id) ?? [], emphasis));
}

/** Gives the selection the emphasis, or takes it away if all of the selection has it. */
export function toggleEmphasis(editor: Editor, emphasis: Emphasis): void {
  const { typing, selection } = editor.state;
  if (typing) return void editor.catchRefusal(() => toggleWhileTyping(editor, typing, emphasis));
  const ids = selection.filter((id) => canFormat(editor, id) && hasCaption(editor, id));
  const texts = ids.flatMap((id) => {
    const blocks = captionBlocks(editor, id);
    return blocks ? { id, blocks } : [];
  });
  const isOn = !texts.every(({ blocks }) => hasEmphasis(blocks, emphasis));
  editor.catchRefusal(() => {
    checkFormattable(editor, ids);
    const edits = texts.map(({ id, blocks }) =>
      prepareStoreBlocks(editor, id, withEmphasis(blocks, emphasis, isOn)),
    );
    editor.edit(EMPHASIS_LABELS[emphasis], () => edits.forEach((edit) => edit()));
  });
}

/** Whether a caption is a number that a formula may read. Formatting would turn it into text. */
export function isReadByFormula({ world }: Editor, id: Id): boolean {
  const entity = world.entity(id);
  return world.metaLinks.size > 0 && entity.kind === 'node' && typeof entity.value === 'number';
}

function checkFormattable(editor: Editor, ids: readonly Id[]): void {
  checkSettable(editor, ids, 'markup');
  if (ids.some((id) => isReadByFormula(editor, id)))
    throw new Refusal('A formula may read this number, and formatting would turn it into text.');
}

/** Undefined while the parser, which the text needs, is still loading. */
function readField({ typingField }: Editor, typing: Typing): TypedText | undefined {
  if (!typingField) return undefined;
  const { value: text, selectionStart, selectionEnd: caret } = typingField;
  const { format, before } = typing;
  const markup = format === 'markup' ? text : markupOfTypedMarks(text, before, format);
  const blocks =
    markup !== undefined ? blocksOf(markup) : blocksOfLiteral(text, format === 'markup' ? [] : format);
  if (!blocks) return undefined;
  const words = wordsOf(blocks);
  const positions = positionsInMarkup(words, text);
  const [start, end] = [selectionStart, caret].map((offset) => positions.filter((at) => at < offset).length);
  return { text, caret, blocks, stretch: start === end ? wordAround(words, start) : { start, end } };
}

/** Returns the word that an offset is strictly inside of, or else the empty stretch there. */
function wordAround(words: string, offset: number): Stretch {
  const before = /[\p{L}\p{N}\p{M}]*$/u.exec(words.slice(Math.max(0, offset - 100), offset))![0].length;
  const after = /^[\p{L}\p{N}\p{M}]*/u.exec(words.slice(offset))![0].length;
  return before > 0 && after > 0
    ? { start: offset - before, end: offset + after }
    : { start: offset, end: offset };
}

function toggleWhileTyping(editor: Editor, typing: Typing, emphasis: Emphasis): void {
  const field = editor.typingField;
  if (!field || !canFormat(editor, typing.id)) return;
  checkFormattable(editor, [typing.id]);
  const typed = readField(editor, typing);
  // Marks at the caret need no parser, so someone who types on while it loads gets what they typed.
  if (!typed) {
    if (typing.format === 'markup' && field.selectionStart === field.selectionEnd)
      toggleAtCaret(editor, typing, field.value, field.selectionEnd, emphasis);
    return;
  }
  const { text, blocks, stretch } = typed;
  const { format } = typing;
  const words = wordsOf(blocks);
  if (
    format !== 'markup' &&
    text === words &&
    words.slice(stretch.start, stretch.end).trim() === words.trim()
  ) {
    // All of the text has one style, which the field shows without marks.
    const emphases = format.includes(emphasis)
      ? format.filter((each) => each !== emphasis)
      : [...format, emphasis];
    return replaceField(editor, { ...typing, format: emphases, text, selected: stretch });
  }
  if (stretch.start === stretch.end) {
    if (format === 'markup') return toggleAtCaret(editor, typing, text, typed.caret, emphasis);
    const written = writeMarkup(blocks);
    const offset = (positionsInMarkup(words, written)[stretch.start - 1] ?? -1) + 1;
    return toggleAtCaret(editor, typing, written, offset, emphasis);
  }
  const toggled = withEmphasis(blocks, emphasis, !hasEmphasis(blocks, emphasis, stretch), stretch);
  const markup = writeMarkup(toggled);
  const positions = positionsInMarkup(words, markup);
  const end = Math.max(stretch.start + 1, words.slice(0, stretch.end).trimEnd().length);
  const selected = { start: positions[stretch.start], end: positions[end - 1] + 1 };
  replaceField(editor, { ...typing, format: 'markup', text: markup, selected });
}

/** Opens a pair of marks to type between, or leaves the pair that the caret is at the end of. */
function toggleAtCaret(
  editor: Editor,
  typing: Typing,
  markup: string,
  offset: number,
  emphasis: Emphasis,
): void {
  const mark = EMPHASIS_MARKS[emphasis];
  const [before, after] = [markup.slice(0, offset), markup.slice(offset)];
  const closingLength = after.length - after.replace(new RegExp(`^[${mark[0]}]+`), '').length;
  // One star is italic, two are bold, and three are both.
  const isAtEnd = emphasis === 'italic' ? closingLength % 2 === 1 : closingLength >= 2;
  let [start, rest] = [before + mark, mark + after];
  if (isAtEnd) {
    const words = before.trimEnd();
    start =
      before.endsWith(mark) && !/\S/.test(before.at(-mark.length - 1) ?? '')
        ? before.slice(0, -mark.length)
        : words + mark + before.slice(words.length);
    rest = after.slice(mark.length);
  }
  replaceField(editor, {
    ...typing,
    format: 'markup',
    text: start + rest,
    selected: { start: start.length, end: start.length },
  });
}

function replaceField(editor: Editor, typing: Typing & { readonly text: string }): void {
  editor.store.setState({ typing });
  setTypedText(editor, typing.text);
}
