/** How what is typed in a caption's field becomes its text and formatting. See `Typing.format`. */
import { blocksOf } from '../../markup/libraries.ts';
import { blocksOfLiteral, uniformEmphases, withEmphasis, type Stretch } from '../../markup/restyle.ts';
import { isFormatted, wordsOf, type Emphasis } from '../../markup/runs.ts';
import { markupFromTyped } from '../../markup/typed-marks.ts';
import { writeMarkup } from '../../markup/write.ts';
import { hasMarkup } from '../../meta/caption-words.ts';
import { captionOf, type Id } from '../../world/records.ts';
import type { Editor } from '../editor.ts';
import type { Typing } from '../state.ts';
import {
  canDropMarkup,
  canSetMarkup,
  captionBlocks,
  prepareStoreBlocks,
  prepareStoreMarkup,
} from './formatted-captions.ts';

/** Returns how a caption is typed, and the text of its field. A text that is typed over keeps only a uniform emphasis. */
export function typingFormatOf(
  editor: Editor,
  id: Id,
  isTypedOver: boolean,
): Pick<Typing, 'format' | 'before'> {
  const entity = editor.layoutModel.tree.entity(id);
  const caption = captionOf(entity);
  if (!hasMarkup(editor, entity)) return { format: [], before: isTypedOver ? '' : caption };
  const blocks = blocksOf(caption);
  const emphases = (blocks && uniformEmphases(blocks)) ?? [];
  if (blocks && emphases.length > 0) return { format: emphases, before: isTypedOver ? '' : wordsOf(blocks) };
  const isLiteral = isTypedOver && blocks && isFormatted(blocks) && canDropMarkup(editor, id);
  return { format: isLiteral ? [] : 'markup', before: isTypedOver ? '' : caption };
}

/** Returns the edit that stores the text of the field. */
export function prepareStoreTyped(editor: Editor, { id, format }: Typing, text: string): () => void {
  return format === 'markup'
    ? prepareStoreMarkup(editor, id, text)
    : prepareStoreBlocks(editor, id, blocksOfLiteral(text, format));
}

/** Returns the markup for typed words that hold new marks, with the emphases that all the words have. */
export function markupOfTypedMarks(
  words: string,
  before: string,
  emphases: readonly Emphasis[],
): string | undefined {
  const markup = markupFromTyped(words, before);
  const blocks = markup !== undefined && emphases.length > 0 ? blocksOf(markup) : undefined;
  if (!blocks) return markup;
  return writeMarkup(emphases.reduce((styled, emphasis) => withEmphasis(styled, emphasis, true), blocks));
}

/** Mends a pair of marks that a key opened at `opened` in `openedIn`, if it is still empty or now ends in a space. */
function closeOpenedMarks(markup: string, openedIn: string | undefined, { start, end }: Stretch): string {
  if (openedIn === undefined || start !== end) return markup;
  const [before, after] = [openedIn.slice(0, start), openedIn.slice(start)];
  const mark = ['***', '**', '*', '~~', '=='].find((each) => before.endsWith(each) && after.startsWith(each));
  if (!mark || !markup.startsWith(before) || !markup.endsWith(after)) return markup;
  const typed = markup.slice(start, markup.length - after.length);
  const words = typed.trimEnd();
  const opening = words === '' ? before.slice(0, -mark.length) : before + words + mark;
  return opening + typed.slice(words.length) + after.slice(mark.length);
}

/**
 * Call it when typing has ended. New marks in a literal text take effect, in an undo step of their own. A text whose last
 * marks were deleted becomes literal.
 */
export function applyTypedMarks(editor: Editor, typing: Typing): void {
  const { id, format, before, selected, merge } = typing;
  if (!canSetMarkup(editor, id)) return;
  if (format === 'markup' && selected) {
    const closed = closeOpenedMarks(captionOf(editor.world.entity(id)), typing.text, selected);
    editor.edit('Edit text', prepareStoreMarkup(editor, id, closed), { merge });
  }
  const blocks = captionBlocks(editor, id);
  if (!blocks) return;
  if (format === 'markup') {
    const wasPlain = !selected && !isFormatted(blocksOf(before) ?? []);
    const isNowPlain = !isFormatted(blocks) && !wasPlain;
    if (isNowPlain) editor.edit('Edit text', prepareStoreBlocks(editor, id, blocks), { merge });
    return;
  }
  const markup = markupOfTypedMarks(wordsOf(blocks), before, format);
  if (markup !== undefined) editor.edit('Format the typed marks', prepareStoreMarkup(editor, id, markup));
}
