/** Copying how a node or link looks, and making others look the same. */
import { inheritedLookOf } from '../../layout-model/style/colors.ts';
import { effectiveValue } from '../../layout-model/style/effective-value.ts';
import { knownProperty } from '../../meta/appearance-properties.ts';
import { joinWords, quote } from '../../meta/messages.ts';
import { lookUp, sameData, type Data } from '../../syntax/data.ts';
import { setProperty } from '../../world/edits.ts';
import type { Entity, Id } from '../../world/records.ts';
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
  return { kind, values: new Map(COPIED_KEYS[kind].map((key) => [key, readStyleValue(editor, id, key)])) };
}

/**
 * Gives the style to the selected entities of its kind, in one undo step. A default is stored only where the target's
 * own default differs. A meta link, and the user's own data under a style's key, are left as they are.
 */
export function pasteStyle(editor: Editor, { kind, values }: CopiedStyle): void {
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
  if (drivenKeys.size > 0)
    editor.notifications.toast(`A meta link still sets ${joinWords([...drivenKeys], 'and')}.`);
}
