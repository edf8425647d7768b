/** The words that have a meaning of their own on meta links. */
import { lookUp, textOf } from '../syntax/data.ts';
import type { Id, LinkRecord, WorldRecord } from '../world/records.ts';
import type { World } from '../world/world.ts';

export const SCOPES = ['children', 'descendants', 'leaves', 'siblings'] as const;
export type Scope = (typeof SCOPES)[number];

export function isScope(word: string): word is Scope {
  return (SCOPES as readonly string[]).includes(word);
}

export function isMetaLink(record: WorldRecord | undefined, label?: string): boolean {
  return record?.kind === 'link' && record.meta && (label === undefined || textOf(record.label) === label);
}

/** One of the properties that say what a meta link carries, or whom it serves. */
export function settingOf(link: LinkRecord, key: 'read' | 'over' | 'apply'): string | undefined {
  const value = lookUp(link.props, key);
  return value === undefined ? undefined : textOf(value);
}

/** Its own meta links with this label, of which the last one wins. A `like` link that serves others is not its own. */
export function driversOf(world: World, owner: Id, label: string): Id[] {
  const isOwn = (link: Id): boolean => label !== 'like' || settingOf(world.link(link), 'apply') === undefined;
  return world.entity(owner).links.filter((link) => isMetaLink(world.get(link), label) && isOwn(link));
}

/** The one of those that wins. It does not look through the links of a node with many children. */
export function driverOf(world: World, owner: Id, label: string): Id | undefined {
  const isDriver = (link: Id): boolean =>
    world.link(link).owner === owner && isMetaLink(world.get(link), label);
  if (label !== 'like' && world.metaLinks.size < world.entity(owner).links.length) {
    const found = [...world.metaLinks].filter(isDriver);
    if (found.length < 2) return found[0];
  }
  return driversOf(world, owner, label).at(-1);
}
