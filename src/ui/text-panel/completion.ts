import type { Completion, CompletionContext, CompletionResult } from '@codemirror/autocomplete';
import type { Line, Text } from '@codemirror/state';
import { KNOWN_PROPERTIES, knownProperty } from '../../meta/appearance-properties.ts';
import { APPLY_SCOPES, SCOPES } from '../../meta/keywords.ts';
import { canBeUnquoted } from '../../syntax/scalars.ts';
import { captionOf, isReservedName, type Entity } from '../../world/records.ts';
import type { World } from '../../world/world.ts';
import { indentWidthOf, parseLine } from './line-parts.ts';

const MAX_NAMES = 100;
/** How many lines up and down are searched for a line's owner and for keys in use. */
const SEARCH_LINES = 2000;

const ID_KEY: Completion = { label: '_id', detail: 'A name that cross links can point at' };
const META_SETTINGS: readonly Completion[] = [
  { label: 'read', detail: 'The property to read from the link’s end' },
  { label: 'over', detail: 'Read it from many nodes, as a list' },
  { label: 'apply', detail: 'Which nodes use the template' },
];
const META_LABELS: readonly Completion[] = [
  { label: 'value', detail: 'The value shown beside the text' },
  { label: 'of', detail: 'An input of a function' },
  { label: 'like', detail: 'A template to take properties from' },
];

/** Offers property names, their fixed values, and the names that a reference can use. */
export function completeLine(world: World, context: CompletionContext): CompletionResult | null {
  const { doc } = context.state;
  const line = doc.lineAt(context.pos);
  if (context.pos !== line.to) return null;
  const resultOf = (typed: string, options: readonly Completion[]): CompletionResult => ({
    from: context.pos - typed.length,
    options,
    filter: false,
  });
  // A finished word gets no list, which would take the Enter that follows.
  const offer = (typed: string, options: readonly Completion[]): CompletionResult | null =>
    options.length === 0 || options.some(({ label }) => label === typed) ? null : resultOf(typed, options);

  const reference = /^\s+>\s*@(.*)$/.exec(line.text)?.[1];
  if (reference !== undefined) return offer(reference, matchingNames(world, reference));
  const owner = ownerOf(doc, line);
  if (!owner) return null;
  const label = /^\s+= (.*)$/.exec(line.text)?.[1];
  if (label !== undefined)
    return offer(label, startingWith(label, [...META_LABELS, ...keysFor(doc, line, owner)]));
  const [, key, value] = /^\s+([^:]+): (.*)$/.exec(line.text) ?? [];
  if (key !== undefined) return offer(value, startingWith(value, toCompletions(valuesFor(owner, key))));
  const start = /^\s+([\p{L}_][^:]*)?$/u.exec(line.text);
  if (!start || (start[1] === undefined && !context.explicit)) return null;
  const keys = [
    ...(owner.isMeta ? META_SETTINGS : []),
    ...keysFor(doc, line, owner),
    ...(owner.key ? [] : [ID_KEY]),
  ];
  const typed = start[1] ?? '';
  const options = startingWith(typed, keys).map((option) => ({ ...option, apply: `${option.label}: ` }));
  return resultOf(typed, options);
}

function startingWith(typed: string, options: readonly Completion[]): Completion[] {
  return options.filter(({ label }) => label.toLowerCase().startsWith(typed.toLowerCase()));
}

function toCompletions(words: readonly string[]): Completion[] {
  return words.map((label) => ({ label }));
}

/** Returns the names that contain `typed`, or whose entity's caption does. */
function matchingNames(world: World, typed: string): Completion[] {
  if (world.idsNamed(typed).size > 0) return [];
  const wanted = typed.toLowerCase();
  const options: Completion[] = [];
  for (const name of world.names()) {
    if (options.length === MAX_NAMES) break;
    const detail = captionOf(world.entity(world.resolveName(name)!));
    if (isReservedName(name) || !`${name}\n${detail}`.toLowerCase().includes(wanted)) continue;
    options.push({ label: canBeUnquoted(name) ? name : JSON.stringify(name), detail });
  }
  return [...options, ...toCompletions(['self', 'parent'].filter((name) => name.startsWith(wanted)))];
}

/** The node or link that a line is indented under. */
interface Owner {
  readonly kind: Entity['kind'];
  readonly isMeta?: boolean;
  /** The property that the line is nested in, if any. */
  readonly key?: string;
}

function ownerOf(doc: Text, line: Line): Owner | undefined {
  const indent = indentWidthOf(line.text) ?? line.length;
  for (
    let number = line.number - 1;
    indent > 0 && number > Math.max(0, line.number - SEARCH_LINES);
    number--
  ) {
    const { text } = doc.line(number);
    const parts = (indentWidthOf(text) ?? indent) < indent ? parseLine(text) : undefined;
    if (!parts) continue;
    const { kind, content, colon } = parts;
    if (kind === 'link') return { kind, isMeta: text[content] === '=' };
    if (kind === 'target' || content === 0) return { kind: 'node' };
    const key = text.slice(content, Math.max(content + 1, colon));
    // Only links have a `curve`, and `link` holds the protometa's defaults for links.
    return { kind: key === 'curve' || key === 'link' ? 'link' : 'node', key };
  }
  return indent > 0 ? { kind: 'node' } : undefined;
}

function keysFor(doc: Text, line: Line, { kind, key }: Owner): Completion[] {
  const parts = key === undefined ? undefined : knownProperty(kind, key)?.fields;
  if (parts) return toCompletions(parts);
  const takesBuiltIn = key === undefined || key === kind;
  const builtIn = takesBuiltIn ? KNOWN_PROPERTIES[kind] : [];
  return [
    ...builtIn.map(({ name, description }) => ({ label: name, detail: description })),
    ...toCompletions(customKeysNear(doc, line)),
  ];
}

function customKeysNear(doc: Text, line: Line): string[] {
  const keys = new Set<string>();
  const end = Math.min(doc.lines, line.number + SEARCH_LINES) + 1;
  for (const text of doc.iterLines(Math.max(1, line.number - SEARCH_LINES), end)) {
    const parts = text.includes(':') ? parseLine(text) : undefined;
    if (parts && parts.content > 0 && parts.colon > 0) keys.add(text.slice(parts.content, parts.colon));
  }
  const isBuiltIn = (key: string): boolean =>
    key.startsWith('_') ||
    META_SETTINGS.some(({ label }) => label === key) ||
    (knownProperty('node', key) ?? knownProperty('link', key)) !== undefined;
  return [...keys].filter((key) => !isBuiltIn(key));
}

function valuesFor({ kind, isMeta }: Owner, key: string): readonly string[] {
  if (isMeta && key === 'over') return SCOPES;
  if (isMeta && key === 'apply') return APPLY_SCOPES;
  const property = knownProperty(kind, key);
  return property?.kind === 'boolean' ? ['true', 'false'] : (property?.choices ?? []);
}
