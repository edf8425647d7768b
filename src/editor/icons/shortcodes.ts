/** Turns `:name:` into an icon while a caption is typed. */
import { lookUp } from '../../syntax/data.ts';
import { MARKERS } from '../../theme/markers.ts';
import { setProperty } from '../../world/edits.ts';
import { updateIcons, withIcon } from '../actions/icons.ts';
import { setTypedText } from '../actions/typing.ts';
import type { Editor } from '../editor.ts';
import { iconWithShortcode, searchIcons, type CatalogIcon } from './catalog.ts';

/** A shortcode in the typed text, with its colons. */
export interface Shortcode {
  readonly start: number;
  readonly end: number;
  readonly name: string;
  readonly isClosed: boolean;
}

export interface Replacement {
  readonly text: string;
  /** Puts back the text and the icons as they were. Typing goes on. */
  undo(): void;
}

const MAX_SUGGESTIONS = 6;
/** A shortcode is a word of its own, so that 10:30:45, a::b and key:value: are none. */
const BEFORE_CARET = /(?<=^|\s|\p{Extended_Pictographic}\ufe0f?):([\w+-]+)(:?)$/u;

/** Returns the shortcode that ends at the caret, unless that is in a word, code, maths or a property's value. */
export function shortcodeAt({ state, world }: Editor, text: string, caret: number): Shortcode | undefined {
  const match = BEFORE_CARET.exec(text.slice(0, caret));
  if (!match || !state.typing || !world.get(state.typing.id) || world.top.form !== 'world') return undefined;
  const before = text.slice(0, match.index);
  const isAfterOpening = (mark: string): boolean => before.split(mark).length % 2 === 0;
  // A dollar before a digit or a space is money.
  const isVerbatim = isAfterOpening('`') || (isAfterOpening('$') && /\$[^\s\d$][^$]*$/.test(before));
  return isVerbatim
    ? undefined
    : { start: match.index, end: caret, name: match[1], isClosed: match[2] === ':' };
}

/** A link has no icons, so it takes only emoji, which go in its label. */
function canTake({ state, world }: Editor, { name }: CatalogIcon): boolean {
  return (
    !MARKERS.has(name) || (world.get(state.typing!.id)?.kind === 'node' && !state.typing!.isBoundaryLabel)
  );
}

export function iconFor(editor: Editor, { name, isClosed }: Shortcode): CatalogIcon | undefined {
  const icon = isClosed ? iconWithShortcode(name) : undefined;
  return icon && canTake(editor, icon) ? icon : undefined;
}

/** It takes two characters to get suggestions, so that :D and :3 get none. */
export function suggestionsFor(editor: Editor, { name, isClosed }: Shortcode): CatalogIcon[] {
  if (isClosed || name.length < 2 || !/[a-z]|^[+-]1$/i.test(name)) return [];
  const isInShortcode = ({ shortcodes }: CatalogIcon): number =>
    Number(shortcodes.some((code) => code.includes(name)));
  return searchIcons(name)
    .filter((icon) => canTake(editor, icon))
    .sort((a, b) => isInShortcode(b) - isInShortcode(a))
    .slice(0, MAX_SUGGESTIONS);
}

/**
 * A marker, and an emoji at the start of a node's text, become icons of the node. Any other emoji takes the shortcode's
 * place in the text. It is part of the typing's undo step. Returns undefined if the node's icons cannot be set.
 */
export function replaceShortcode(
  editor: Editor,
  text: string,
  { start, end }: Shortcode,
  { name }: CatalogIcon,
): Replacement | undefined {
  const { id, merge } = editor.state.typing!;
  const { kind, props } = editor.world.entity(id);
  const [before, after] = [text.slice(0, start), text.slice(end)];
  const isIcon = kind === 'node' && (MARKERS.has(name) || before === '');
  if (isIcon && !updateIcons(editor, 'Edit text', [id], (icons) => withIcon(icons, name), merge))
    return undefined;
  const without = before === '' ? after.replace(/^ /, '') : before.replace(/ $/, '') + after;
  const replaced = isIcon ? without : before + name + after;
  setTypedText(editor, replaced);
  return {
    text: replaced,
    undo(): void {
      if (isIcon)
        editor.edit('Edit text', (world) => setProperty(world, id, 'icons', lookUp(props, 'icons')), {
          merge,
        });
      setTypedText(editor, text);
    },
  };
}
