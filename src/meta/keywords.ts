/** The labels and settings that have a built-in meaning on meta links. */
import { lookUp, textOf } from '../syntax/data.ts';
import type { Id, LinkRecord, WorldRecord } from '../world/records.ts';
import type { World } from '../world/world.ts';

/** The values of `over` that collect a node's relatives. In a formula they may follow a dot. */
export const RELATIVE_SCOPES = ['children', 'descendants', 'leaves', 'siblings'] as const;
/** These cover a whole world: every node but the title, and every link. Both leave out formulas. */
export const WORLD_SCOPES = ['nodes', 'links'] as const;
/** The values of `over`: what a meta link collects into a list. `connections` are the cross links at its target. */
export const SCOPES = [...RELATIVE_SCOPES, 'connections', ...WORLD_SCOPES] as const;
export type Scope = (typeof SCOPES)[number];
/** The values of `apply`: to whom a `like` link gives its prototype. */
export const APPLY_SCOPES = ['children', 'descendants', ...WORLD_SCOPES] as const;
export type ApplyScope = (typeof APPLY_SCOPES)[number];

export function isScope(word: string): word is Scope {
  return (SCOPES as readonly string[]).includes(word);
}

/** After a dot any other word is the name of a property, so `self.links` reads the user's own data. */
export function isRelativeScope(word: string): boolean {
  return (RELATIVE_SCOPES as readonly string[]).includes(word);
}

export function isApplyScope(word: unknown): word is ApplyScope {
  return (APPLY_SCOPES as readonly unknown[]).includes(word);
}

export function isMetaLink(record: WorldRecord | undefined, label?: string): boolean {
  return record?.kind === 'link' && record.meta && (label === undefined || textOf(record.label) === label);
}

/** Reads a meta link's setting: which property it reads, over which scope, or to whom a `like` link applies. */
export function settingOf(link: LinkRecord, key: 'read' | 'over' | 'apply'): string | undefined {
  const value = lookUp(link.props, key);
  return value === undefined ? undefined : textOf(value);
}

/** An entity's meta links with this label; the last one wins. Leaves out `like` links that apply to other nodes. */
export function driversOf(world: World, owner: Id, label: string): Id[] {
  const isOwn = (link: Id): boolean => label !== 'like' || settingOf(world.link(link), 'apply') === undefined;
  return world.entity(owner).links.filter((link) => isMetaLink(world.get(link), label) && isOwn(link));
}

/** The last of `driversOf`. Where the owner has more links than the world has meta links, it searches the latter. */
export function driverOf(world: World, owner: Id, label: string): Id | undefined {
  const isDriver = (link: Id): boolean =>
    world.link(link).owner === owner && isMetaLink(world.get(link), label);
  if (label !== 'like' && world.metaLinks.size < world.entity(owner).links.length) {
    const found = [...world.metaLinks].filter(isDriver);
    if (found.length < 2) return found[0];
  }
  return driversOf(world, owner, label).at(-1);
}
