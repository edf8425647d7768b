/** Looking through a world. Nothing is indexed, so that edits cost no more for it. */
import { builtInProperty } from '../../meta/built-in.ts';
import { isMetaLink } from '../../meta/keywords.ts';
import { isBlock, textOf, type Entry } from '../../syntax/data.ts';
import type { Coroutine } from '../../scheduler/coroutine.ts';
import { captionOf, TOP, type Id, type Entity } from '../../world/records.ts';
import { branchOf } from '../../world/tree.ts';
import type { World } from '../../world/world.ts';
import type { Editor } from '../editor.ts';
import { plainForm } from './matching.ts';

const ENTITIES_PER_PAUSE = 2048;
const BUILT_IN_TEXTS: ReadonlySet<string> = new Set(['note', 'tags', 'url']);
const META_WORDS: ReadonlySet<string> = new Set(['of', 'like', 'value']);

/** Of a stored property: `value` for notes, tags and addresses, `all` for the user's own, and `none` for styles. */
export function searchedPart(entity: Entity, { key }: Entry): 'all' | 'value' | 'none' {
  if (key === null || key.startsWith('_') || key === 'protometa') return 'none';
  if (isMetaLink(entity) && (key === 'over' || key === 'apply')) return 'none';
  if (BUILT_IN_TEXTS.has(key) || (key === 'read' && isMetaLink(entity))) return 'value';
  return builtInProperty(entity.kind, key) ? 'none' : 'all';
}

/** Whether its text is a function's name, or a word that a meta link depends on. Replacing that would break a formula. */
export function isFormulaWord(world: World, entity: Entity): boolean {
  if (entity.kind === 'node') return entity.links.some((link) => isMetaLink(world.get(link), 'of'));
  if (!entity.meta) return false;
  const label = captionOf(entity);
  return META_WORDS.has(label) || builtInProperty(world.entity(entity.owner).kind, label) !== undefined;
}

export interface Match {
  /** The property that it is in; none for the text or label. */
  readonly key?: string;
  readonly text: string;
}

/** The first place in a node or link that holds the needle. */
export function matchIn(world: World, entity: Entity, needle: string): Match | undefined {
  const holds = (text: string): boolean => plainForm(text).includes(needle);
  if (holds(captionOf(entity)) && !isFormulaWord(world, entity)) return { text: captionOf(entity) };
  for (const property of entity.props) {
    const part = searchedPart(entity, property);
    const entries = part === 'none' ? [] : [part === 'all' ? property : { key: null, value: property.value }];
    for (const { key, value } of entries) {
      if ((key !== null && holds(key)) || (!isBlock(value) && holds(textOf(value))))
        return { key: property.key ?? '', text: textOf(value) };
      if (isBlock(value)) for (const entry of value.entries) entries.push(entry);
    }
  }
  return undefined;
}

/** Every node and link in the document's order, or in a plain data file, their stand-ins. */
function* everything({ world, layoutModel: { tree } }: Editor): Generator<Entity> {
  if (world.top.form === 'world') return yield* branchOf(world, TOP);
  const waiting = [...tree.propertyNodes.childrenOf(world.title.id)].reverse();
  for (let property = waiting.pop(); property; property = waiting.pop()) {
    if (property.parent || world.top.form === 'record') yield tree.entity(property.link);
    if (!isBlock(property.value)) yield tree.entity(property.id);
    for (const child of [...tree.propertyNodes.childrenOf(property.id)].reverse()) waiting.push(child);
  }
}

/** An edit during a pause makes it start again. */
function* gathering<Found>(
  editor: Editor,
  start: () => Found,
  visit: (found: Found, entity: Entity) => void,
): Coroutine<Found> {
  for (;;) {
    const { revision } = editor.state;
    const found = start();
    let count = 0;
    for (const entity of everything(editor)) {
      visit(found, entity);
      if (++count % ENTITIES_PER_PAUSE > 0) continue;
      yield count / editor.world.idLimit;
      if (editor.state.revision !== revision) break;
    }
    if (editor.state.revision === revision) return found;
  }
}

export function searching(editor: Editor, needle: string): Coroutine<Id[]> {
  const visit = (hits: Id[], entity: Entity): void => {
    if (matchIn(editor.world, entity, needle)) hits.push(entity.id);
  };
  return gathering(editor, () => [], visit);
}

/** Lower is better: the whole text, its start, the start of a word, or all the words anywhere. */
export function rankOf(text: string, words: readonly string[]): number | undefined {
  const plain = plainForm(text);
  if (!words.every((word) => plain.includes(word))) return undefined;
  const phrase = words.join(' ');
  if (plain.startsWith(phrase)) return plain.length === phrase.length ? 0 : 1;
  return words.every((word) => ` ${plain}`.includes(` ${word}`)) ? 2 : 3;
}

export function wordsOf(query: string): string[] {
  return plainForm(query).split(' ').filter(Boolean);
}

export interface Ranked {
  readonly id: Id;
  readonly rank: number;
}

/** The few nodes and links whose text or label best fits the words. */
export function* bestCaptions(editor: Editor, words: readonly string[], most: number): Coroutine<Ranked[]> {
  const visit = (byRank: Ranked[][], entity: Entity): void => {
    const rank = rankOf(captionOf(entity), words);
    if (rank !== undefined && byRank[rank].length < most && !isFormulaWord(editor.world, entity))
      byRank[rank].push({ id: entity.id, rank });
  };
  const byRank = yield* gathering(editor, () => [[], [], [], []], visit);
  return byRank.flat().slice(0, most);
}
