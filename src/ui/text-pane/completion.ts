import type { Completion, CompletionContext, CompletionResult } from '@codemirror/autocomplete';
import type { Line, Text } from '@codemirror/state';
import { BUILT_IN, builtInProperty } from '../../meta/built-in.ts';
import { SCOPES } from '../../meta/keywords.ts';
import { canBeUnquoted } from '../../syntax/scalars.ts';
import { captionOf, isReservedName, type Entity } from '../../world/records.ts';
import type { World } from '../../world/world.ts';
import { depthOf, partsOf } from './line-parts.ts';

const MOST_NAMES = 100;
/** How many lines either way are searched for a line's owner and for the user's own keys. */
const REACH = 2000;

const NAME: Completion = { label: '_id', detail: 'A name for references to use' };
const META_SETTINGS: readonly Completion[] = [
  { label: 'read', detail: 'The property to read from the target' },
  { label: 'over', detail: 'Read it from many nodes, as a list' },
  { label: 'apply', detail: 'Whom this link serves' },
];
const META_LABELS: readonly Completion[] = [
  { label: 'value', detail: 'The value shown beside the text' },
  { label: 'of', detail: 'An argument of a function' },
  { label: 'like', detail: 'A prototype to take properties from' },
];

/** Offers property names, their fixed values, and the names that a reference can use. */
export function complete(world: World, context: CompletionContext): CompletionResult | null {
  const { doc } = context.state;
  const line = doc.lineAt(context.pos);
  if (context.pos !== line.to) return null;
  const offer = (typed: string, options: readonly Completion[]): CompletionResult | null =>
    // What is whole already needs no list, which would take the Enter that follows.
    options.length === 0 || options.some(({ label }) => label === typed)
      ? null
      : { from: context.pos - typed.length, options, filter: false };
  const offerStarting = (typed: string, options: readonly Completion[]): CompletionResult | null =>
    offer(
      typed,
      options.filter(({ label }) => label.toLowerCase().startsWith(typed.toLowerCase())),
    );

  const reference = /^\s+>\s*@(.*)$/.exec(line.text)?.[1];
  if (reference !== undefined) return offer(reference, namesLike(world, reference));
  const owner = ownerOf(doc, line);
  if (!owner) return null;
  const label = /^\s+= (.*)$/.exec(line.text)?.[1];
  if (label !== undefined) return offerStarting(label, [...META_LABELS, ...keysFor(doc, line, owner)]);
  const [, key, value] = /^\s+([^:]+): (.*)$/.exec(line.text) ?? [];
  if (key !== undefined) return offerStarting(value, plain(valuesFor(owner, key)));
  const start = /^\s+([\p{L}_][^:]*)?$/u.exec(line.text);
  if (!start || (start[1] === undefined && !context.explicit)) return null;
  const keys = [
    ...(owner.isMeta ? META_SETTINGS : []),
    ...keysFor(doc, line, owner),
    ...(owner.key ? [] : [NAME]),
  ];
  const typed = start[1] ?? '';
  const options = keys
    .filter((option) => option.label.toLowerCase().startsWith(typed.toLowerCase()))
    .map((option) => ({ ...option, apply: `${option.label}: ` }));
  return { from: context.pos - typed.length, options, filter: false };
}

function plain(words: readonly string[]): Completion[] {
  return words.map((label) => ({ label }));
}

/** By name, or by the text of what bears it. */
function namesLike(world: World, typed: string): Completion[] {
  if (world.idsNamed(typed).size > 0) return [];
  const wanted = typed.toLowerCase();
  const options: Completion[] = [];
  for (const name of world.names()) {
    if (options.length === MOST_NAMES) break;
    const detail = captionOf(world.entity(world.resolveName(name)!));
    if (isReservedName(name) || !`${name}\n${detail}`.toLowerCase().includes(wanted)) continue;
    options.push({ label: canBeUnquoted(name) ? name : JSON.stringify(name), detail });
  }
  return [...options, ...plain(['self', 'parent'].filter((name) => name.startsWith(wanted)))];
}

interface Owner {
  readonly kind: Entity['kind'];
  readonly isMeta?: boolean;
  /** Set where the line is inside a property. */
  readonly key?: string;
}

function ownerOf(doc: Text, line: Line): Owner | undefined {
  const depth = depthOf(line.text) ?? line.length;
  for (let number = line.number - 1; depth > 0 && number > Math.max(0, line.number - REACH); number--) {
    const { text } = doc.line(number);
    const parts = (depthOf(text) ?? depth) < depth ? partsOf(text) : undefined;
    if (!parts) continue;
    const { kind, content, colon } = parts;
    if (kind === 'link') return { kind, isMeta: text[content] === '=' };
    if (kind === 'target' || content === 0) return { kind: 'node' };
    const key = text.slice(content, Math.max(content + 1, colon));
    return { kind: key === 'curve' || key === 'link' ? 'link' : 'node', key };
  }
  return depth > 0 ? { kind: 'node' } : undefined;
}

function keysFor(doc: Text, line: Line, { kind, key }: Owner): Completion[] {
  const parts = key === undefined ? undefined : builtInProperty(kind, key)?.fields;
  if (parts) return plain(parts);
  const takesBuiltIn = key === undefined || key === kind;
  const builtIn = takesBuiltIn ? BUILT_IN[kind] : [];
  return [
    ...builtIn.map(({ name, description }) => ({ label: name, detail: description })),
    ...plain(ownKeysNear(doc, line)),
  ];
}

function ownKeysNear(doc: Text, line: Line): string[] {
  const keys = new Set<string>();
  const end = Math.min(doc.lines, line.number + REACH) + 1;
  for (const text of doc.iterLines(Math.max(1, line.number - REACH), end)) {
    const parts = text.includes(':') ? partsOf(text) : undefined;
    if (parts && parts.content > 0 && parts.colon > 0) keys.add(text.slice(parts.content, parts.colon));
  }
  const isThinkers = (key: string): boolean =>
    key.startsWith('_') ||
    META_SETTINGS.some(({ label }) => label === key) ||
    (builtInProperty('node', key) ?? builtInProperty('link', key)) !== undefined;
  return [...keys].filter((key) => !isThinkers(key));
}

function valuesFor({ kind, isMeta }: Owner, key: string): readonly string[] {
  if (isMeta && key === 'over') return SCOPES;
  if (isMeta && key === 'apply') return ['children', 'descendants'];
  const property = builtInProperty(kind, key);
  return property?.kind === 'boolean' ? ['true', 'false'] : (property?.choices ?? []);
}
