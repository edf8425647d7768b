/** The built-in properties and their defaults: one table for the inspector, completion and validation. */
import { LAYOUT_NAMES } from '../layout/layouts.ts';
import { isBlock, isRecordBlock, lookUp, numberOf, type Data } from '../syntax/data.ts';
import type { Entity } from '../world/records.ts';
import { parseColor } from './color.ts';
import { joinWords } from './messages.ts';

type ValueKind = 'number' | 'color' | 'choice' | 'boolean' | 'text' | 'list' | 'record';

export interface BuiltInProperty {
  readonly name: string;
  readonly kind: ValueKind;
  readonly description: string;
  readonly choices?: readonly string[];
  /** Inclusive. */
  readonly range?: { readonly min: number; readonly max?: number };
  readonly isWhole?: boolean;
  /** The keys of a record, each of which holds a number. */
  readonly fields?: readonly string[];
  /** Admits values besides those of its kind. */
  readonly accepts?: (value: Data) => boolean;
  /** Absent where there is none, or where it depends on the layout, the theme or the kind of link. */
  readonly default?: Data;
}

const OPACITY: BuiltInProperty = {
  name: 'opacity',
  kind: 'number',
  range: { min: 0, max: 1 },
  default: 1,
  description: 'From 0, invisible, to 1, solid',
};

export const BUILT_IN: Readonly<Record<Entity['kind'], readonly BuiltInProperty[]>> = {
  node: [
    { name: 'radius', kind: 'number', range: { min: 0 }, description: 'Half the height of the bubble' },
    {
      name: 'position',
      kind: 'record',
      fields: ['x', 'y', 'z'],
      description: 'Its position, relative to its parent',
    },
    { name: 'color', kind: 'color', description: 'The colour of the bubble' },
    { name: 'text color', kind: 'color', description: 'The colour of the text' },
    OPACITY,
    {
      name: 'shape',
      kind: 'choice',
      choices: ['bubble', 'circle', 'box', 'text', 'line', 'diamond', 'hexagon', 'group'],
      default: 'bubble',
      description: 'The outline around the text',
    },
    { name: 'layout', kind: 'choice', choices: LAYOUT_NAMES, description: 'How its branch is arranged' },
    { name: 'folded', kind: 'boolean', default: false, description: 'Whether its children are hidden' },
    { name: 'note', kind: 'text', description: 'A longer text, in Markdown' },
    { name: 'url', kind: 'text', description: 'A web address' },
    { name: 'image', kind: 'text', description: 'The name of an embedded image' },
    { name: 'tags', kind: 'list', description: 'A list of tags' },
    { name: 'done', kind: 'boolean', description: 'A tick box' },
  ],
  link: [
    { name: 'color', kind: 'color', description: 'The colour of the line' },
    { name: 'width', kind: 'number', range: { min: 0 }, description: 'The thickness of the line' },
    OPACITY,
    { name: 'line', kind: 'choice', choices: ['solid', 'dashed', 'dotted'], description: 'How it is drawn' },
    {
      name: 'arrow',
      kind: 'choice',
      choices: ['none', 'to', 'from', 'both'],
      description: 'Which ends have an arrowhead',
    },
    {
      name: 'curve',
      kind: 'record',
      fields: ['along', 'across'],
      description: 'How far the link bends, as a fraction of its length',
    },
  ],
};

const BY_NAME = { node: indexByName(BUILT_IN.node), link: indexByName(BUILT_IN.link) };

function indexByName(properties: readonly BuiltInProperty[]): ReadonlyMap<string, BuiltInProperty> {
  const nested = properties.flatMap(({ name, fields = [], description }) =>
    fields.map((key): BuiltInProperty => ({ name: `${name}.${key}`, kind: 'number', description })),
  );
  return new Map([...properties, ...nested].map((property) => [property.name, property]));
}

/** Also finds the fields of records, such as `position.x`. */
export function builtInProperty(kind: Entity['kind'], name: string): BuiltInProperty | undefined {
  return BY_NAME[kind].get(name);
}

/** The default, unless it comes from the layout, the theme or the parent. */
export function builtInDefault(entity: Entity, name: string): Data | undefined {
  if (entity.kind === 'link' && (name === 'line' || name === 'arrow')) {
    if (entity.meta) return name === 'line' ? 'dotted' : 'from';
    if (typeof entity.target === 'string') return name === 'line' ? 'dashed' : 'to';
    return name === 'line' ? 'solid' : 'none';
  }
  return builtInProperty(entity.kind, name)?.default;
}

export function isValid(
  { kind, range, isWhole, choices, fields = [], accepts }: BuiltInProperty,
  value: Data,
): boolean {
  if (accepts?.(value)) return true;
  switch (kind) {
    case 'number': {
      const number = numberOf(value) ?? NaN;
      const { min = -Infinity, max = Infinity } = range ?? {};
      return (
        (isWhole ? Number.isSafeInteger(number) : Number.isFinite(number)) && number >= min && number <= max
      );
    }
    case 'color':
      return typeof value === 'string' && parseColor(value) !== undefined;
    case 'choice':
      return typeof value === 'string' && choices?.includes(value) === true;
    case 'boolean':
      return typeof value === 'boolean';
    case 'text':
      return value !== null && !isBlock(value);
    case 'list':
      return isBlock(value) && value.kind === 'list';
    case 'record':
      return isRecordBlock(value) && fields.every((key) => isValidField(lookUp(value.entries, key)));
  }
}

function isValidField(value: Data | undefined): boolean {
  return value === undefined || Number.isFinite(numberOf(value));
}

/** Returns a valid value as it is, a record without its invalid fields, or else `undefined`. */
export function validPart(kind: Entity['kind'], name: string, value: Data | undefined): Data | undefined {
  if (value === undefined) return undefined;
  const property = builtInProperty(kind, name);
  if (!property || isValid(property, value)) return value;
  if (!property.fields || !isRecordBlock(value)) return undefined;
  const isField = (key: string | null): boolean => property.fields?.includes(key ?? '') === true;
  const entries = value.entries.filter((entry) => !isField(entry.key) || isValidField(entry.value));
  return entries.length > 0 ? { kind: 'record', entries } : undefined;
}

/** Describes a property's valid values, to follow “needs” in a message. */
export function describeExpected({ kind, range, choices = [], fields = [] }: BuiltInProperty): string {
  if (kind === 'choice') return joinWords(choices, 'or');
  if (kind === 'record') return `a record with numbers for ${joinWords(fields, 'or')}`;
  if (range) return `a number from ${range.min} ${range.max === undefined ? 'up' : `to ${range.max}`}`;
  return { number: 'a number', color: 'a colour', boolean: 'true or false', text: 'text', list: 'a list' }[
    kind
  ];
}
