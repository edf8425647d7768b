/** The fields that the nodes and links of a syntax tree share with those of a world, so that one walk serves both. */
import type { Comments, Data, Entry } from './data.ts';

interface CommonFields<Handle> {
  readonly props: readonly Entry[];
  readonly links: readonly Handle[];
  readonly comments?: Comments;
}

export interface NodeFields<Handle = unknown> extends CommonFields<Handle> {
  readonly value: Data;
}

export interface LinkFields<Handle = unknown> extends CommonFields<Handle> {
  readonly label: Data | undefined;
  readonly meta: boolean;
  readonly target: Handle | string;
  readonly referenceComments?: Comments;
}

/** A `Handle` leads to another entity: it is the entity itself in a syntax tree, and an id in a world. */
export type EntityFields<Handle = unknown> = NodeFields<Handle> | LinkFields<Handle>;

export function isLink<Handle>(entity: EntityFields<Handle>): entity is LinkFields<Handle> {
  return 'target' in entity;
}

/** Whether a link has nothing but a target. */
export function isBare({ label, meta, comments, props, links }: LinkFields): boolean {
  return label === undefined && !meta && !comments && props.length + links.length === 0;
}

/** The keys with which the long form spells nodes and links. */
export const STRUCTURAL_KEYS = new Set<string | null>(['_value', '_label', '_meta', '_target', '_links']);

/** Whether the entity's own fields already give a structural key its value, as having links does for `_links`. */
export function impliesKey(entity: EntityFields, key: string | null): boolean {
  if (key === '_links') return entity.links.length > 0;
  if (!isLink(entity)) return key === '_value';
  if (key === '_meta') return entity.meta;
  return key === '_target' || (key === '_label' && entity.label !== undefined);
}

/** Leaves out the properties that the fields override, such as `_links: []` once there is a link. */
export function propsToWrite(entity: EntityFields): readonly Entry[] {
  const { props } = entity;
  const isOverridden = ({ key }: Entry): boolean => impliesKey(entity, key);
  return props.some(isOverridden) ? props.filter((entry) => !isOverridden(entry)) : props;
}
