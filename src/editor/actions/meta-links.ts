/** The operations of meta/operations as undo steps, each followed by showing its result on the map. */
import { knownPropertyOf } from '../../meta/appearance-properties.ts';
import { isUnitTable } from '../../meta/units.ts';
import { builtInProperty, isValid } from '../../meta/built-in.ts';
import { bake, plug, promote, unplug } from '../../meta/operations/plug.ts';
import { numberOf } from '../../syntax/data.ts';
import { setProperty } from '../../world/edits.ts';
import { setMeta } from '../../world/link-edits.ts';
import type { Id } from '../../world/records.ts';
import type { Editor } from '../editor.ts';
import { bringIntoView } from './camera.ts';
import { goTo, reveal } from './selection.ts';

/** Reveals and selects a meta link, and brings its target into view too. */
export function showMetaLink(editor: Editor, link: Id): void {
  const { target } = editor.world.link(link);
  reveal(editor, link);
  if (typeof target === 'number') bringIntoView(editor, target);
  goTo(editor, link);
}

function expandMetaLinks(editor: Editor, owner: Id): void {
  const { metaLinksShownFor } = editor.state.visibility;
  if (!metaLinksShownFor.has(owner))
    editor.setVisibility({ metaLinksShownFor: new Set(metaLinksShownFor).add(owner) });
}

/** Turns a link into a meta link or back. It stays shown and selected. */
export function setLinkMeta(editor: Editor, link: Id, isMeta: boolean): boolean {
  if (isMeta && !editor.doc.lockReason) expandMetaLinks(editor, editor.world.link(link).owner);
  const label = isMeta ? 'Make a meta link' : 'Make an ordinary link';
  return editor.edit(label, (world) => setMeta(world, link, isMeta));
}

/** Returns the keys of an entity's properties that have a value and are not built in. */
export function customPropertyNames({ world, evaluator }: Editor, id: Id): string[] {
  return evaluator.propertyNames(id).filter((key) => {
    const value = evaluator.get(id, key);
    if (key === 'units' && id === world.title.id && isUnitTable(value)) return false;
    return key !== 'value' && value !== undefined && !knownPropertyOf(world, id, key, value);
  });
}

/** Guesses which property of `source` should drive `name`. Undefined means the source's own value. */
function guessReadKey(editor: Editor, owner: Id, name: string, source: Id): string | undefined {
  const { world, evaluator } = editor;
  const builtIn = builtInProperty(world.entity(owner).kind, name);
  const isSuitable = (key: string): boolean => {
    const value = evaluator.get(source, key);
    if (value === undefined) return false;
    if (builtIn) return isValid(builtIn, value);
    return (key === name && key !== 'value') || numberOf(value) !== undefined;
  };
  if (name === 'like' || isSuitable('value')) return undefined;
  const same = source === owner || name === 'value' ? [] : [name];
  const others = builtIn || name === 'value' ? customPropertyNames(editor, source) : [];
  return [...same, ...others].find(isSuitable);
}

/** Drives the property `name` of each owner by a meta link to `source`. */
export function plugInto(editor: Editor, owners: readonly Id[], name: string, source: Id): void {
  const isPlugged = editor.edit(`Take ${name} from a node`, (world) => {
    const reads = owners.map((owner) => guessReadKey(editor, owner, name, source));
    for (const [index, owner] of owners.entries()) {
      setProperty(world, plug(world, owner, name, source), 'read', reads[index]);
    }
    return owners;
  });
  if (isPlugged && owners.length === 1) expandMetaLinks(editor, owners[0]);
}

export function unplugFrom(editor: Editor, owners: readonly Id[], name: string): void {
  editor.edit(`Remove the meta link for ${name}`, (world) => {
    for (const owner of owners) if (world.get(owner)) unplug(world, owner, name);
  });
}

export function promoteProperty(editor: Editor, owner: Id, name: string): void {
  let node = owner;
  const edit = (): Id[] => {
    node = promote(editor.world, owner, name);
    return [owner];
  };
  if (!editor.edit(`Move ${name} to its own node`, edit)) return;
  reveal(editor, node);
  bringIntoView(editor, node);
}

export function bakeProperty(editor: Editor, owner: Id, name: string): void {
  editor.edit(`Keep the value of ${name}`, (world) => bake(world, editor.evaluator, owner, name));
}
