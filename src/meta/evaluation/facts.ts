import { lookUp, NOTHING, type Data, type Entry } from '../../syntax/data.ts';
import type { Change } from '../../world/change.ts';
import { captionOf, nameOf, TOP, type Id, type LinkRecord, type Entity } from '../../world/records.ts';
import { childrenOf } from '../../world/tree.ts';
import type { World } from '../../world/world.ts';
import { headOf, lookUpPath } from '../paths.ts';
import { Table, type Cell, type Cells } from './cells.ts';
import { MetaIndex, placeOf } from './meta-index.ts';

/**
 * The world as rules see it. Each question notes what its answer rests on, narrowly enough that dragging or
 * renaming a node disturbs nothing that reads its cost.
 */
export class Facts {
  readonly world: World;
  readonly index: MetaIndex;
  readonly captions = new Table();
  /** By the head of the key. */
  readonly properties = new Table<void, string>();
  readonly allProperties = new Table();
  readonly structures = new Table();
  readonly #childLists = new Table();
  readonly #names = new Table<void, string>();
  /** The document's order, which decides between two that bear the same name. */
  readonly #order = new Table();
  readonly #cells: Cells;

  constructor(world: World, cells: Cells) {
    this.world = world;
    this.index = new MetaIndex(world);
    this.#cells = cells;
  }

  /** For its owner, its target, a meta link's label, and all that the index says about it. */
  structure(id: Id): Entity {
    this.#cells.use(this.structures, id);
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

  /** TOP for a top-level node. */
  parent(id: Id): Id {
    return (this.linkAbove(id) ?? this.world.entity(id)).owner;
  }

  /** Those of TOP are the top-level nodes. */
  children(id: Id): readonly Id[] {
    this.#cells.use(this.#childLists, id);
    return id === TOP ? this.world.top.nodes : childrenOf(this.world, id);
  }

  /** A node's text or a link's label, as a scalar. */
  value(id: Id): Data | undefined {
    this.#cells.use(this.captions, id);
    return ownValueOf(this.world.entity(id));
  }

  caption(id: Id): string {
    this.value(id);
    return captionOf(this.world.entity(id));
  }

  stored(id: Id, name: string): Data | undefined {
    this.#cells.use(this.properties, id, headOf(name));
    return lookUpPath(this.world.entity(id).props, name);
  }

  props(id: Id): readonly Entry[] {
    this.#cells.use(this.allProperties, id);
    return this.world.entity(id).props;
  }

  named(name: string): Id | undefined {
    this.#cells.use(this.#names, TOP, name);
    if (this.world.bearers(name).size > 1) this.#cells.use(this.#order, TOP);
    return this.world.named(name);
  }

  /** Follows a change. Returns the inputs that it touches, and the things whose structure it changes. */
  update(change: Change): { inputs: Cell[]; restructured: Set<Id> } {
    const inputs = new Set<Cell>();
    const touch = (table: Table<void, string | number>, id: Id, variant?: string): void => {
      const input = table.find(id, variant);
      if (input) inputs.add(input);
    };
    const restructured = this.index.update(change);
    for (const id of restructured) touch(this.structures, id);
    for (const [id, record] of change) {
      const [before, after] = [record.before, record.after].map((at) =>
        at?.kind === 'top' ? undefined : at,
      );
      if (id === TOP || before?.links !== after?.links) touch(this.#childLists, id);
      touch(this.#order, TOP);
      if (ownValueOf(before) !== ownValueOf(after)) touch(this.captions, id);
      const isMoved = placeOf(before) !== placeOf(after);
      const isRenamed = (before && nameOf(before)) !== (after && nameOf(after));
      for (const entity of [before, after]) {
        if (isMoved && entity?.kind === 'link') touch(this.#childLists, entity.owner);
        if (isRenamed && entity) touch(this.#names, TOP, nameOf(entity) ?? '');
      }
      if (before?.props === after?.props) continue;
      touch(this.allProperties, id);
      for (const key of changedKeys(before?.props, after?.props)) touch(this.properties, id, headOf(key));
    }
    return { inputs: [...inputs], restructured };
  }
}

function ownValueOf(entity: Entity | undefined): Data | undefined {
  return entity?.kind === 'node' ? entity.value : entity?.label;
}

function changedKeys(before: readonly Entry[] = NOTHING, after: readonly Entry[] = NOTHING): string[] {
  const old = new Map(before.map(({ key, value }) => [key, value]));
  const changed: (string | null)[] = [];
  for (const { key, value } of after) {
    if (old.get(key) !== value) changed.push(key);
    old.delete(key);
  }
  return [...changed, ...old.keys()].filter((key) => key !== null);
}

/** The record that the title keeps under `protometa`. */
export function protometaOf(world: World): Data | undefined {
  return lookUp(world.title.props, 'protometa');
}
