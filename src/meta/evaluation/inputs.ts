import { lookUp, EMPTY_ARRAY, type Data, type Entry } from '../../syntax/data.ts';
import type { Change, RecordChange } from '../../world/change.ts';
import { captionOf, nameOf, TOP, type Entity, type Id, type LinkRecord } from '../../world/records.ts';
import { childrenOf } from '../../world/tree.ts';
import type { World } from '../../world/world.ts';
import { firstSegment, lookUpPath } from '../paths.ts';
import { entitiesInScope } from '../scopes.ts';
import { isReattached, MetaIndex } from './meta-index.ts';
import { Query, type Cell, type QueryRuntime } from './queries.ts';

/**
 * The world as queries read it. Each accessor records a dependency on an input, narrow enough that dragging or
 * renaming a node invalidates nothing that reads only its cost.
 */
export class WorldInputs {
  readonly world: World;
  readonly index: MetaIndex;
  readonly captions = new Query();
  /** Keyed by the first segment of the property's name. */
  readonly properties = new Query<void, string>();
  readonly allProperties = new Query();
  readonly structures = new Query();
  readonly #childLists = new Query();
  readonly #names = new Query<void, string>();
  /** The world's order, which decides between entities with the same name. */
  readonly #order = new Query();
  /** Which links there are, and what they join. */
  readonly #linkage = new Query();
  readonly #runtime: QueryRuntime;

  constructor(world: World, runtime: QueryRuntime) {
    this.world = world;
    this.index = new MetaIndex(world);
    this.#runtime = runtime;
  }

  /** Returns an entity, tracking only its owner, target, meta link label and entry in the index. */
  structure(id: Id): Entity {
    this.#runtime.track(this.structures, id);
    return this.world.entity(id);
  }

  link(id: Id): LinkRecord {
    this.structure(id);
    return this.world.link(id);
  }

  /** The link that a node hangs from. */
  linkAbove(id: Id): LinkRecord | undefined {
    const { kind, owner } = this.structure(id);
    return kind === 'link' || owner === TOP ? undefined : this.world.link(owner);
  }

  /** TOP for a top-level node; a link's parent is its source. */
  parent(id: Id): Id {
    return (this.linkAbove(id) ?? this.world.entity(id)).owner;
  }

  children(id: Id): readonly Id[] {
    this.#runtime.track(this.#childLists, id);
    return id === TOP ? this.world.top.nodes : childrenOf(this.world, id);
  }

  linksIn(id: Id, scope: 'links' | 'connections'): Id[] {
    this.#runtime.track(this.#linkage, TOP);
    return [...entitiesInScope(this.world, id, scope)];
  }

  /** The caption as a scalar. */
  value(id: Id): Data | undefined {
    this.#runtime.track(this.captions, id);
    return captionValue(this.world.entity(id));
  }

  caption(id: Id): string {
    this.value(id);
    return captionOf(this.world.entity(id));
  }

  stored(id: Id, name: string): Data | undefined {
    this.#runtime.track(this.properties, id, firstSegment(name));
    return lookUpPath(this.world.entity(id).props, name);
  }

  props(id: Id): readonly Entry[] {
    this.#runtime.track(this.allProperties, id);
    return this.world.entity(id).props;
  }

  named(name: string): Id | undefined {
    this.#runtime.track(this.#names, TOP, name);
    if (this.world.idsNamed(name).size > 1) this.#runtime.track(this.#order, TOP);
    return this.world.resolveName(name);
  }

  /** Returns the input cells that a change touches, and the entities whose structure it changes. */
  update(change: Change): { touched: Cell[]; restructured: Set<Id> } {
    const touched = new Set<Cell>();
    const touch = (input: Query<void, string | number>, id: Id, key?: string): void => {
      const cell = input.find(id, key);
      if (cell) touched.add(cell);
    };
    const restructured = this.index.update(change);
    for (const id of restructured) touch(this.structures, id);
    for (const [id, edit] of change) {
      const [before, after] = [edit.before, edit.after].map((at) => (at?.kind === 'top' ? undefined : at));
      if (id === TOP || before?.links !== after?.links) touch(this.#childLists, id);
      touch(this.#order, TOP);
      if (id === TOP || before?.links !== after?.links || isReattached(edit) || changedNames(edit).length > 0)
        touch(this.#linkage, TOP);
      if (captionValue(before) !== captionValue(after)) touch(this.captions, id);
      for (const entity of isReattached(edit) ? [before, after] : EMPTY_ARRAY)
        if (entity?.kind === 'link') touch(this.#childLists, entity.owner);
      for (const name of changedNames(edit)) touch(this.#names, TOP, name);
      if (before?.props === after?.props) continue;
      touch(this.allProperties, id);
      for (const key of changedKeys(before?.props, after?.props))
        touch(this.properties, id, firstSegment(key));
    }
    return { touched: [...touched], restructured };
  }
}

function captionValue(entity: Entity | undefined): Data | undefined {
  return entity?.kind === 'node' ? entity.value : entity?.label;
}

/** The old and the new name of an entity whose name was added, removed or changed. */
export function changedNames({ before, after }: RecordChange): readonly string[] {
  const [old, now] = [before, after].map((at) => (at && at.kind !== 'top' ? nameOf(at) : undefined));
  return old === now ? EMPTY_ARRAY : [old, now].filter((name) => name !== undefined);
}

function changedKeys(
  before: readonly Entry[] = EMPTY_ARRAY,
  after: readonly Entry[] = EMPTY_ARRAY,
): string[] {
  const old = new Map(before.map(({ key, value }) => [key, value]));
  const changed: (string | null)[] = [];
  for (const { key, value } of after) {
    if (old.get(key) !== value) changed.push(key);
    old.delete(key);
  }
  return [...changed, ...old.keys()].filter((key) => key !== null);
}

/** The world's own defaults, which the title stores under `protometa`. */
export function protometaOf(world: World): Data | undefined {
  return lookUp(world.title.props, 'protometa');
}
