/**
 * Properties that only drawing reads. Worlds from before they had a meaning may use these names for their own data, so
 * the evaluator does not know them: a stored value reads as stored, an absent one stays absent, and none gets a warning.
 * A value counts as appearance only if it fits the table. Any other is the user's data, and no edit may overwrite it.
 */
import { isBlock, isRecordBlock, textOf, type Data } from '../syntax/data.ts';
import type { Entity, Id } from '../world/records.ts';
import type { World } from '../world/world.ts';
import { BUILT_IN, builtInProperty, isValid, type BuiltInProperty } from './built-in.ts';
import { THEME_NAMES } from './theme-names.ts';

const APPEARANCE: Readonly<Record<Entity['kind'], readonly BuiltInProperty[]>> = {
  node: [
    { name: 'markup', kind: 'choice', choices: ['markdown'], description: 'Whether its text is Markdown' },
    {
      name: 'font',
      kind: 'choice',
      choices: ['sans', 'serif', 'mono', 'hand'],
      description: 'The typeface of its text',
    },
    { name: 'text width', kind: 'number', range: { min: 1 }, description: 'Where its text wraps' },
    {
      name: 'text align',
      kind: 'choice',
      choices: ['left', 'center', 'right'],
      description: 'How the lines of its text are aligned',
    },
    {
      name: 'text direction',
      kind: 'choice',
      choices: ['ltr', 'rtl'],
      description: 'Whether its text reads from the left or from the right',
    },
    { name: 'image width', kind: 'number', range: { min: 1 }, description: 'How wide its image is drawn' },
    { name: 'icons', kind: 'list', description: 'Emoji and markers, drawn before its text' },
    {
      name: 'numbering',
      kind: 'choice',
      choices: ['1', '1.1', 'a', 'A', 'i', 'I'],
      description: 'How its children are numbered',
      accepts: (value) => typeof value === 'number' && ['1', '1.1'].includes(textOf(value)),
    },
    {
      name: 'boundary',
      kind: 'boolean',
      description: 'An outline round its branch',
      accepts: isBoundaryRecord,
    },
    {
      name: 'side',
      kind: 'choice',
      choices: ['left', 'right'],
      description: 'Which side of its parent it is on, in the Sides layout',
    },
    {
      name: 'color slot',
      kind: 'number',
      range: { min: 1 },
      isWhole: true,
      description: 'Which colour of the palette a main branch has. The next branches count on from it',
    },
    { name: 'theme', kind: 'choice', choices: THEME_NAMES, description: 'On the title: how the world looks' },
  ],
  link: [
    { name: 'markup', kind: 'choice', choices: ['markdown'], description: 'Whether its label is Markdown' },
    {
      name: 'route',
      kind: 'choice',
      choices: ['curve', 'straight', 'elbow'],
      description: 'The path that the line takes',
    },
    {
      name: 'summary',
      kind: 'number',
      range: { min: 1 },
      isWhole: true,
      description: 'How many of the siblings before it the child sums up',
    },
  ],
};

/** A boundary's record has no keys but these. */
const BOUNDARY_KEYS: ReadonlySet<string | null> = new Set(['label', 'color', 'spans']);

function isBoundaryRecord(value: Data): boolean {
  return isRecordBlock(value) && value.entries.every(({ key }) => BOUNDARY_KEYS.has(key));
}

/** Every property that has a meaning, for the interface to offer: the built-in ones, then those of appearance. */
export const KNOWN_PROPERTIES: typeof BUILT_IN = {
  node: [...BUILT_IN.node, ...APPEARANCE.node],
  link: [...BUILT_IN.link, ...APPEARANCE.link],
};

const KNOWN_NAMES = {
  node: new Set<string | null>(KNOWN_PROPERTIES.node.map(({ name }) => name)),
  link: new Set<string | null>(KNOWN_PROPERTIES.link.map(({ name }) => name)),
};

/** Whether a key has a meaning, at least with some values. */
export function isKnownName(kind: Entity['kind'], key: string | null): boolean {
  return KNOWN_NAMES[kind].has(key);
}

/** Returns what a key means on an entity where it has this value, or none yet. Undefined means the user's own data. */
export function knownProperty(kind: Entity['kind'], name: string, value?: Data): BuiltInProperty | undefined {
  const property = APPEARANCE[kind].find((each) => each.name === name);
  if (!property) return builtInProperty(kind, name);
  return value === undefined || (isValid(property, value) && !isListOfData(property, value))
    ? property
    : undefined;
}

/** Like `knownProperty`, for a certain entity. On any but the title, `theme` is the user's own data. */
export function knownPropertyOf(
  world: World,
  id: Id,
  name: string,
  value?: Data,
): BuiltInProperty | undefined {
  return name === 'theme' && id !== world.title.id
    ? undefined
    : knownProperty(world.entity(id).kind, name, value);
}

/** A list of appearance holds only names. */
function isListOfData({ kind }: BuiltInProperty, value: Data): boolean {
  return kind === 'list' && isBlock(value) && value.entries.some((entry) => typeof entry.value !== 'string');
}
