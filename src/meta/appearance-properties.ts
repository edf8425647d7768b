/**
 * Properties that only drawing reads. Worlds from before they had a meaning may use these names for their own data, so
 * the evaluator does not know them: a stored value reads as stored, an absent one stays absent, and none gets a warning.
 * A value counts as appearance only if it fits the table. Any other is the user's data, and no edit may overwrite it.
 */
import type { Data } from '../syntax/data.ts';
import type { Entity } from '../world/records.ts';
import { BUILT_IN, builtInProperty, isValid, type BuiltInProperty } from './built-in.ts';

const APPEARANCE: Readonly<Record<Entity['kind'], readonly BuiltInProperty[]>> = {
  node: [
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
  ],
  link: [
    {
      name: 'route',
      kind: 'choice',
      choices: ['curve', 'straight', 'elbow'],
      description: 'The path that the line takes',
    },
  ],
};

/** Every property that has a meaning, for the interface to offer: the built-in ones, then those of appearance. */
export const KNOWN_PROPERTIES: typeof BUILT_IN = {
  node: [...BUILT_IN.node, ...APPEARANCE.node],
  link: [...BUILT_IN.link, ...APPEARANCE.link],
};

/** Returns what a key means on an entity where it has this value, or none yet. Undefined means the user's own data. */
export function knownProperty(kind: Entity['kind'], name: string, value?: Data): BuiltInProperty | undefined {
  const property = APPEARANCE[kind].find((each) => each.name === name);
  if (!property) return builtInProperty(kind, name);
  return value === undefined || isValid(property, value) ? property : undefined;
}
