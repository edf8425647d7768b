/** Copying how a node or link looks, and making others look the same. */
import { inheritedLookOf } from '../../layout-model/style/colors.ts';
import { effectiveValue } from '../../layout-model/style/effective-value.ts';
import { hasEmphasis, withEmphasis } from '../../markup/restyle.ts';
import { EMPHASES, wordsOf, type Emphasis } from '../../markup/runs.ts';
import { knownProperty } from '../../meta/appearance-properties.ts';
import { joinWords, quote } from '../../meta/messages.ts';
import { lookUp, sameData, type Data } from '../../syntax/data.ts';
import { setProperty } from '../../world/edits.ts';
import type { Entity, Id } from '../../world/records.ts';
import { isReadByFormula } from '../actions/emphasis.ts';
import { canSetMarkup, captionBlocks, prepareStoreBlocks } from '../actions/formatted-captions.ts';
import { selectedEntities } from '../actions/selection.ts';
import type { Editor } from '../editor.ts';

const COPIED_KEYS = {
  node: ['color', 'text color', 'opacity', 'shape', 'radius', 'font', 'text align', 'text width'],
  link: ['color', 'width', 'opacity', 'line', 'arrow', 'route'],
} as const;

/** Belongs to no world, so that it can be pasted in another. */
export interface CopiedStyle {
  readonly kind: Entity['kind'];
  readonly values: ReadonlyMap<string, StyleValue>;
  /** Those that cover the whole text. Undefined if there is no text to tell by. */
  readonly emphases: readonly Emphasis[] | undefined;
}

interface StyleValue {
  /** Undefined where it follows from the entity's content, as a node's radius and text colour do by default. */
  readonly value: Data | undefined;
  /** Whether the entity looks this way without the property being set anywhere. */
  readonly isDefault: boolean;
}

function readStyleValue(
  { world, evaluator, layoutModel, viewport }: Editor,
  id: Id,
  key: string,
): StyleValue {
  const { kind } = world.entity(id);
  const resolved = evaluator.resolve(id, key);
  if (resolved && resolved.source !== 'built in') {
    const isOwnData = !knownProperty(kind, key, resolved.value);
    return { value: isOwnData ? undefined : resolved.value, isDefault: isOwnData };
  }
  if (kind === 'link' || key === 'shape')
    return { value: effectiveValue(layoutModel, id, key, viewport.theme), isDefault: true };
  const value = key === 'color' ? inheritedLookOf(layoutModel, viewport.theme, id) : resolved?.value;
  return { value, isDefault: true };
}

export function copyStyle(editor: Editor, id: Id): CopiedStyle {
  const { kind } = editor.world.entity(id);
  const values = new Map(COPIED_KEYS[kind].map((key) => [key, readStyleValue(editor, id, key)]));
  const blocks = captionBlocks(editor, id) ?? [];
  const hasText = wordsOf(blocks).trim() !== '';
  return {
    kind,
    values,
    emphases: hasText ? EMPHASES.filter((each) => hasEmphasis(blocks, each)) : undefined,
  };
}

/** Returns the edit, if one is needed, after which just these emphases cover a text. Those of single words stay. */
function prepareEmphasize(editor: Editor, id: Id, emphases: readonly Emphasis[]): (() => void) | undefined {
  const blocks = canSetMarkup(editor, id) && !isReadByFormula(editor, id) && captionBlocks(editor, id);
  if (!blocks || wordsOf(blocks).trim() === '') return undefined;
  const changed = EMPHASES.filter((each) => hasEmphasis(blocks, each) !== emphases.includes(each));
  if (changed.length === 0) return undefined;
  const restyled = changed.reduce((all, each) => withEmphasis(all, each, emphases.includes(each)), blocks);
  return prepareStoreBlocks(editor, id, restyled);
}

/**
 * Gives the style to the selected entities of its kind, in one undo step. A default is stored only where the target's
 * own default differs. A meta link, and the user's own data under a style's key, are left as they are.
 */
export function pasteStyle(editor: Editor, { kind, values, emphases }: CopiedStyle): void {
  const { world, evaluator } = editor;
  const targets = selectedEntities(editor).filter((entity) => entity.kind === kind);
  if (targets.length === 0) return void editor.refuse(`The copied style is for ${kind}s.`);
  const drivenKeys = new Set<string>();
  const writes = targets.flatMap(({ id, props }) =>
    [...values].flatMap(([key, wanted]) => {
      const isDriven = evaluator.resolve(id, key)?.source === 'driven';
      if (isDriven) drivenKeys.add(quote(key));
      return isDriven || !knownProperty(kind, key, lookUp(props, key)) ? [] : { id, key, ...wanted };
    }),
  );
  const merge = {};
  const store = (some: typeof writes): boolean =>
    editor.edit(
      'Paste style',
      () => some.forEach(({ id, key, value }) => setProperty(world, id, key, value)),
      { merge },
    );
  const differs = ({ id, key, value }: (typeof writes)[number]): boolean =>
    value !== undefined && !sameData(readStyleValue(editor, id, key).value, value);

  // What a target's defaults are shows only once its stored values are gone.
  if (!store(writes.map((write) => (write.isDefault ? { ...write, value: undefined } : write)))) return;
  store(writes.filter(differs));
  const textEdits = emphases ? targets.map(({ id }) => prepareEmphasize(editor, id, emphases)) : [];
  editor.edit('Paste style', () => textEdits.forEach((edit) => edit?.()), { merge });
  if (drivenKeys.size > 0)
    editor.notifications.toast(`A meta link still sets ${joinWords([...drivenKeys], 'and')}.`);
}
