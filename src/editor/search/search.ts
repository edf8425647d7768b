/** Searches scan the whole world in slices. There is no index, so that edits have none to update. */
import { iconNamesIn } from '../../layout-model/style/node-icons.ts';
import { knownProperty } from '../../meta/appearance-properties.ts';
import { builtInProperty } from '../../meta/built-in.ts';
import { captionWords, type EvaluatedWorld } from '../../meta/caption-words.ts';
import { isMetaLink } from '../../meta/keywords.ts';
import type { Coroutine } from '../../scheduler/coroutine.ts';
import { EMPTY_ARRAY, isBlock, textOf, type Entry } from '../../syntax/data.ts';
import { ownIcon } from '../../theme/foreign-icons.ts';
import { captionOf, TOP, type Entity, type Id } from '../../world/records.ts';
import { branchOf } from '../../world/tree.ts';
import type { World } from '../../world/world.ts';
import type { Editor } from '../editor.ts';
import { describeIcon } from '../icons/lazy-catalog.ts';
import { normalizeForSearch } from './matching.ts';

const ENTITIES_PER_PAUSE = 2048;
const BUILT_IN_TEXTS: ReadonlySet<string> = new Set(['note', 'tags', 'url']);
/** Properties of appearance that are not searched. Others, as in `side: left`, may well be the user's own words. */
const SETTING_KEYS: ReadonlySet<string> = new Set([
  'color slot',
  'markup',
  'text width',
  'text align',
  'text direction',
  'image width',
]);
const META_KEYWORDS: ReadonlySet<string> = new Set(['of', 'like', 'value']);

/** Returns the icons that a property holds, if all are known. Such names are found, but never replaced. */
function knownIconsIn(entity: Entity, { key, value }: Entry): readonly string[] {
  const names = key === 'icons' && entity.kind === 'node' ? iconNamesIn(value) : EMPTY_ARRAY;
  return names.every((name) => ownIcon(name) !== undefined) ? names : EMPTY_ARRAY;
}

/** Says what is searched in a property: the `value` of notes, tags and URLs, `all` of a custom one, and `none` of a style. */
export function searchedPart(entity: Entity, { key, value }: Entry): 'all' | 'value' | 'none' {
  if (key === null || key.startsWith('_') || key === 'protometa') return 'none';
  if (knownIconsIn(entity, { key, value }).length > 0) return 'none';
  if (isMetaLink(entity) && (key === 'over' || key === 'apply')) return 'none';
  if (BUILT_IN_TEXTS.has(key) || (key === 'read' && isMetaLink(entity))) return 'value';
  const isSetting = SETTING_KEYS.has(key) && knownProperty(entity.kind, key, value);
  return builtInProperty(entity.kind, key) || isSetting ? 'none' : 'all';
}

/** Whether a caption is a function's name or a meta link's keyword. Replacing it would break a formula. */
export function isFormulaWord(world: World, entity: Entity): boolean {
  if (entity.kind === 'node') return entity.links.some((link) => isMetaLink(world.get(link), 'of'));
  if (!entity.meta) return false;
  const label = captionOf(entity);
  return META_KEYWORDS.has(label) || builtInProperty(world.entity(entity.owner).kind, label) !== undefined;
}

export interface Match {
  /** The key of the property that matched. Absent if the caption did. */
  readonly key?: string;
  readonly text: string;
}

/** Returns an entity's first text that contains the needle. */
export function findMatch(source: EvaluatedWorld, entity: Entity, needle: string): Match | undefined {
  const matches = (text: string): boolean => normalizeForSearch(text).includes(needle);
  const words = captionWords(source, entity);
  if (matches(words) && !isFormulaWord(source.world, entity)) return { text: words };
  for (const property of entity.props) {
    for (const name of knownIconsIn(entity, property)) {
      const text = [describeIcon(name), name, ownIcon(name) ?? ''].find(matches);
      if (text !== undefined) return { key: 'icons', text };
    }
    const part = searchedPart(entity, property);
    const entries = part === 'none' ? [] : [part === 'all' ? property : { key: null, value: property.value }];
    for (const { key, value } of entries) {
      if ((key !== null && matches(key)) || (!isBlock(value) && matches(textOf(value))))
        return { key: property.key ?? '', text: textOf(value) };
      if (isBlock(value)) for (const entry of value.entries) entries.push(entry);
    }
  }
  return undefined;
}

/** Yields every entity in text order, or for plain data, its property nodes and their links. */
function* searchableEntities({ world, layoutModel: { tree } }: Editor): Generator<Entity> {
  if (world.top.form === 'world') return yield* branchOf(world, TOP);
  const stack = [...tree.propertyNodes.childrenOf(world.title.id)].reverse();
  for (let property = stack.pop(); property; property = stack.pop()) {
    if (property.parent || world.top.form === 'record') yield tree.entity(property.link);
    if (!isBlock(property.value)) yield tree.entity(property.id);
    for (const child of [...tree.propertyNodes.childrenOf(property.id)].reverse()) stack.push(child);
  }
}

/** Folds every searchable entity into a result. An edit between two slices makes it start again. */
function* scanEntities<Result>(
  editor: Editor,
  start: () => Result,
  visit: (result: Result, entity: Entity) => void,
): Coroutine<Result> {
  for (;;) {
    const { revision } = editor.state;
    const result = start();
    let count = 0;
    for (const entity of searchableEntities(editor)) {
      visit(result, entity);
      if (++count % ENTITIES_PER_PAUSE > 0) continue;
      yield count / editor.world.idLimit;
      if (editor.state.revision !== revision) break;
    }
    if (editor.state.revision === revision) return result;
  }
}

export function findHits(editor: Editor, needle: string): Coroutine<Id[]> {
  const visit = (hits: Id[], entity: Entity): void => {
    if (findMatch(editor, entity, needle)) hits.push(entity.id);
  };
  return scanEntities(editor, () => [], visit);
}

/** Ranks a text from 0 to 3: it equals the words, starts with them, has words that start with each, or contains each. */
export function rankOf(text: string, words: readonly string[]): number | undefined {
  const normalized = normalizeForSearch(text);
  if (!words.every((word) => normalized.includes(word))) return undefined;
  const phrase = words.join(' ');
  if (normalized.startsWith(phrase)) return normalized.length === phrase.length ? 0 : 1;
  return words.every((word) => ` ${normalized}`.includes(` ${word}`)) ? 2 : 3;
}

export function wordsOf(query: string): string[] {
  return normalizeForSearch(query).split(' ').filter(Boolean);
}

export interface RankedEntity {
  readonly id: Id;
  readonly rank: number;
}

/** Returns up to `limit` entities whose captions best match the words. */
export function* findBestCaptions(
  editor: Editor,
  words: readonly string[],
  limit: number,
): Coroutine<RankedEntity[]> {
  const visit = (byRank: RankedEntity[][], entity: Entity): void => {
    const rank = rankOf(captionWords(editor, entity), words);
    if (rank !== undefined && byRank[rank].length < limit && !isFormulaWord(editor.world, entity))
      byRank[rank].push({ id: entity.id, rank });
  };
  const byRank = yield* scanEntities(editor, () => [[], [], [], []], visit);
  return byRank.flat().slice(0, limit);
}
