import { blocksOf } from '../../markup/libraries.ts';
import { rewriteWords } from '../../markup/restyle.ts';
import { wordsOf, type TextBlock } from '../../markup/runs.ts';
import { writeMarkup } from '../../markup/write.ts';
import { hasMarkup } from '../../meta/caption-words.ts';
import { isBlock, lookUp, scalarFromInput, textOf } from '../../syntax/data.ts';
import type { Block, Data, Entry } from '../../syntax/data.ts';
import { Refusal } from '../../world/change.ts';
import { setCaption, setProperties } from '../../world/edits.ts';
import { captionOf, type Id } from '../../world/records.ts';
import type { World } from '../../world/world.ts';
import { renamePropertyNode, setPropertyNodeValue } from '../actions/property-nodes.ts';
import type { Editor } from '../editor.ts';
import { isFormulaWord, searchedPart } from './search.ts';

type Rewrite = (text: string) => string;
type PartOf = (entry: Entry) => ReturnType<typeof searchedPart>;

/** A string stays a string, even if it now looks like a number. */
function rewriteScalar(value: Data, rewrite: Rewrite): Data {
  const text = rewrite(textOf(value));
  if (text === textOf(value)) return value;
  return typeof value === 'string' ? text : scalarFromInput(text);
}

/** Rewrites nested data from the innermost blocks outward, since it may be too deep for recursion. */
function rewriteEntries(top: readonly Entry[], rewrite: Rewrite, partOf: PartOf): readonly Entry[] {
  const blocks = top.flatMap((entry) =>
    isBlock(entry.value) && partOf(entry) !== 'none' ? entry.value : [],
  );
  for (const block of blocks) for (const { value } of block.entries) if (isBlock(value)) blocks.push(value);
  const rewritten = new Map<Block, Block>();
  const rewriteLevel = (entries: readonly Entry[], partAt: PartOf): readonly Entry[] => {
    const renamed = new Set<string>();
    const result = entries.map((entry) => {
      const part = partAt(entry);
      if (part === 'none') return entry;
      const key = part === 'all' && entry.key !== null ? rewrite(entry.key) : entry.key;
      if (key !== null && key !== entry.key) {
        if (renamed.has(key) || lookUp(entries, key) !== undefined)
          throw new Refusal(`That would make two properties called “${key}”, so nothing was replaced.`);
        renamed.add(key);
      }
      const value = isBlock(entry.value) ? rewritten.get(entry.value)! : rewriteScalar(entry.value, rewrite);
      return key === entry.key && value === entry.value ? entry : { ...entry, key, value };
    });
    return result.some((entry, index) => entry !== entries[index]) ? result : entries;
  };
  for (const block of blocks.reverse()) {
    const entries = rewriteLevel(block.entries, () => 'all');
    rewritten.set(block, entries === block.entries ? block : { ...block, entries });
  }
  return rewriteLevel(top, partOf);
}

/** In markup only the words change. Pass `blocks` for that. */
function rewriteEntity(
  world: World,
  id: Id,
  rewrite: Rewrite,
  blocks: readonly TextBlock[] | undefined,
): void {
  const entity = world.entity(id);
  const words = blocks ? wordsOf(blocks) : captionOf(entity);
  if (rewrite(words) !== words && !isFormulaWord(world, entity))
    setCaption(
      world,
      id,
      scalarFromInput(blocks ? writeMarkup(rewriteWords(blocks, rewrite)) : rewrite(words)),
    );
  const partOf: PartOf = (entry) => searchedPart(entity, entry);
  setProperties(world, id, rewriteEntries(entity.props, rewrite, partOf));
}

function markupBlocksOf(editor: Editor, id: Id): readonly TextBlock[] | undefined {
  const entity = editor.layoutModel.tree.entity(id);
  return hasMarkup(editor, entity) ? blocksOf(captionOf(entity)) : undefined;
}

/** Rewrites every text of one entity that search looks at. */
export function replaceIn(editor: Editor, id: Id, rewrite: Rewrite): void {
  const { tree } = editor.layoutModel;
  const property = tree.propertyNodes.get(id);
  const blocks = markupBlocksOf(editor, id);
  if (!property) return void editor.edit('Replace', (world) => rewriteEntity(world, id, rewrite, blocks));
  const write = property.link === id ? renamePropertyNode : setPropertyNodeValue;
  write(editor, property, rewrite(captionOf(tree.entity(id))), {});
}

export function replaceInAll(editor: Editor, ids: readonly Id[], rewrite: Rewrite): boolean {
  const blocks = ids.map((id) => markupBlocksOf(editor, id));
  const replaceAll = (world: World): void => {
    const { top, title } = world;
    if (top.form === 'world')
      return ids.forEach((id, index) => rewriteEntity(world, id, rewrite, blocks[index]));
    const partOf: PartOf = () => (top.form === 'record' ? 'all' : 'value');
    setProperties(world, title.id, rewriteEntries(title.props, rewrite, partOf));
  };
  return editor.edit('Replace all', replaceAll, { isBulk: true });
}
