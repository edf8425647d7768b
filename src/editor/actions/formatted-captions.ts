/** Reading and storing captions as formatted text, so that nobody has to know the `markup` property. */
import { ROLE } from '../../layout-model/shown/role.ts';
import { blocksOf } from '../../markup/libraries.ts';
import { blocksOfLiteral } from '../../markup/restyle.ts';
import { isFormatted, wordsOf, type TextBlock } from '../../markup/runs.ts';
import { writeMarkup } from '../../markup/write.ts';
import { knownProperty } from '../../meta/appearance-properties.ts';
import { hasMarkup } from '../../meta/caption-words.ts';
import { lookUpPath } from '../../meta/paths.ts';
import { scalarFromInput } from '../../syntax/data.ts';
import { setCaption, setProperty } from '../../world/edits.ts';
import { captionOf, type Id } from '../../world/records.ts';
import type { Editor } from '../editor.ts';

/** False for data and for the parts of a formula, whose text is a value or a name. */
export function canFormat({ world, layoutModel: { tree } }: Editor, id: Id): boolean {
  const entity = world.get(id);
  if (world.top.form !== 'world' || !entity || entity.kind === 'top') return false;
  return entity.kind === 'link' ? !entity.meta : tree.role(id) !== ROLE.meta;
}

/** Whether `markup` may be set: no meta link drives it, and it does not hold the user's own data. */
export function canSetMarkup(editor: Editor, id: Id): boolean {
  if (!canFormat(editor, id)) return false;
  const resolved = editor.evaluator.resolve(id, 'markup');
  return (
    resolved?.source !== 'driven' && !!knownProperty(editor.world.entity(id).kind, 'markup', resolved?.value)
  );
}

/** Whether a caption would be literal if its own `markup` were removed. */
export function canDropMarkup({ world, evaluator }: Editor, id: Id): boolean {
  const byDefault = lookUpPath(world.title.props, `protometa.${world.entity(id).kind}.markup`);
  return byDefault !== 'markdown' && evaluator.resolve(id, 'markup')?.source === 'stored';
}

/** Undefined for markup while the parser is still loading. */
export function captionBlocks(editor: Editor, id: Id): readonly TextBlock[] | undefined {
  const entity = editor.layoutModel.tree.entity(id);
  return hasMarkup(editor, entity) ? blocksOf(captionOf(entity)) : blocksOfLiteral(captionOf(entity));
}

/** Returns an edit that stores markup as the caption. Values cannot be read during an edit, so they are read now. */
export function prepareStoreMarkup(editor: Editor, id: Id, markup: string): () => void {
  const { world } = editor;
  const isSet = hasMarkup(editor, world.entity(id));
  return () => {
    setCaption(world, id, scalarFromInput(markup));
    if (!isSet) setProperty(world, id, 'markup', 'markdown');
  };
}

/** Like `prepareStoreMarkup`. A text that has no formatting becomes literal again. */
export function prepareStoreBlocks(editor: Editor, id: Id, blocks: readonly TextBlock[]): () => void {
  const { world } = editor;
  const isSet = hasMarkup(editor, world.entity(id));
  if (isFormatted(blocks) || (isSet && !canDropMarkup(editor, id)))
    return prepareStoreMarkup(editor, id, writeMarkup(blocks));
  return () => {
    setCaption(world, id, scalarFromInput(wordsOf(blocks)));
    if (isSet) setProperty(world, id, 'markup', undefined);
  };
}
