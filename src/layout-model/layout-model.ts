import type { Evaluator } from '../meta/evaluator.ts';
import { lookUp, NOTHING, type Data, type Entry } from '../syntax/data.ts';
import { runToEnd, type Coroutine } from '../scheduler/coroutine.ts';
import type { Change } from '../world/change.ts';
import { nameOf, NO_ID, TOP, type Id, type WorldRecord } from '../world/records.ts';
import { branchOf, findEntity } from '../world/tree.ts';
import type { World } from '../world/world.ts';
import { effectiveValue, STYLE_KEYS } from './style/effective.ts';
import { Looks } from './style/looks.ts';
import { Metrics } from './style/metrics.ts';
import { Placement } from '../layout/placement.ts';
import { placementSource } from './placement-source.ts';
import { visibilityDifferences, type Visibility } from './shown/visibility.ts';
import { ShownTree } from './shown/shown-tree.ts';

export type Dimensions = 2 | 3;

export interface Point3 {
  x: number;
  y: number;
  z: number;
}

/** A world as it is drawn: which nodes, how large and where. It follows changes, and needs no browser. */
export class LayoutModel {
  readonly world: World;
  readonly evaluator: Evaluator;
  readonly tree: ShownTree;
  readonly looks: Looks;
  placement: Placement;
  dimensions: Dimensions = 2;
  /** Runs the placing that a change calls for. Each piece of work takes the place of the one before. */
  runPlacing: (work: Coroutine<void>) => void = runToEnd;

  /** Nothing has a place until `placing` has run. */
  constructor(world: World, evaluator: Evaluator, metrics = new Metrics()) {
    this.world = world;
    this.evaluator = evaluator;
    this.tree = new ShownTree(world, evaluator);
    this.looks = new Looks(this, metrics);
    this.placement = new Placement(placementSource(this), 2);
    this.#showProperties(this.#owners(), new Set());
  }

  /** Lays everything out afresh. The old places stand until it ends, so it may be given up at any pause. */
  *placing(dimensions: Dimensions): Coroutine<void> {
    const placement = new Placement(placementSource(this), dimensions);
    yield* placement.building();
    this.placement = placement;
    this.dimensions = dimensions;
  }

  /** A shown node's centre. */
  centre(node: Id): Point3 {
    const { x, y, z } = this.placement;
    const centre = { x: 0, y: 0, z: 0 };
    for (let at = node; at !== NO_ID; at = this.tree.parent(at)) {
      centre.x += x[at];
      centre.y += y[at];
      centre.z += z[at];
    }
    return centre;
  }

  /**
   * `affected` is the evaluator's answer to the same change. Now and then a growing world gives the property nodes
   * other ids: the mapping from old to new is then returned.
   */
  update(change: Change, affected: ReadonlySet<Id> | 'all'): ((id: Id) => Id) | undefined {
    const { world, tree } = this;
    const renumber = tree.properties.makeWayForWorld();
    const { focus, folds } = tree.visibility;
    const lostFocus = focus !== NO_ID && !tree.find(focus);
    if (lostFocus) tree.visibility = { ...tree.visibility, focus: NO_ID };
    if (renumber) {
      const renumbered = new Map(Array.from(folds, ([id, isFolded]) => [renumber(id), isFolded]));
      tree.visibility = { ...tree.visibility, folds: renumbered };
    }
    if (affected === 'all' || lostFocus || renumber || changesEverything(world, change)) this.#startOver();
    else this.#updateTouched(change, affected);
    return renumber;
  }

  #updateTouched(change: Change, affected: ReadonlySet<Id>): void {
    const { world } = this;

    const touched = new Set(affected);
    let referencesChanged = false;
    for (const [id, { before, after }] of change) {
      touched.add(id);
      referencesChanged ||= referenceOf(before) !== referenceOf(after);
      if (!changesRoles(before, after)) continue;
      for (const entity of branchOf(world, id)) touched.add(entity.id);
    }
    for (const id of imageUsers(this, change)) touched.add(id);
    this.looks.forgetCountsAbove(change.keys());
    this.#refresh(touched);
    if (referencesChanged) this.placement.crossLinksChanged();
  }

  setVisibility(visibility: Visibility): void {
    const before = this.tree.visibility;
    this.tree.visibility = visibility;
    for (const id of before.openProperties)
      if (!visibility.openProperties.has(id)) this.tree.properties.hide(id);
    if (visibility.focus !== before.focus || visibility.filter !== before.filter) this.#startOver();
    else this.#refresh(new Set(visibilityDifferences(before, visibility)));
  }

  #startOver(): void {
    this.tree.forgetAll();
    this.looks.forgetAll();
    if (this.world.top.form === 'world' && !this.tree.visibility.openProperties.has(this.world.title.id)) {
      this.tree.properties.hide(this.world.title.id);
    }
    this.#showProperties(this.#owners(), new Set());
    this.placement.forgetAll();
    this.runPlacing(this.placement.updating([TOP]));
  }

  #refresh(touched: Set<Id>): void {
    const { tree, looks } = this;
    const nodes = new Set<Id>();
    const add = (id: Id): void => {
      const entity = tree.find(id);
      const isChildsLink = entity?.kind === 'link' && typeof entity.target === 'number';
      if (isChildsLink) nodes.add(entity.target);
      nodes.add(entity?.kind === 'link' ? tree.nodeAbove(id) : id);
    };
    // A default, such as a branch's colour or layout, may follow from an edit far away.
    for (const id of tree.visibility.openProperties) touched.add(id);
    for (const id of touched) if (id !== TOP) add(id);
    const forget = (id: Id): void => {
      tree.forget(id);
      looks.forget(id);
    };
    nodes.forEach(forget);
    looks.forgetLabels();

    const owners = this.#owners().filter((id) => touched.has(id));
    const standIns = new Set<Id>();
    this.#showProperties(owners, standIns);
    standIns.forEach(forget);
    for (const id of owners) if (tree.find(id)) forget(tree.nodeAt(id));

    const known = new Map<Id, boolean>();
    const dirty = [...nodes, ...standIns].filter((id) => tree.isShown(id, known));
    this.runPlacing(this.placement.updating(touched.has(TOP) ? [TOP, ...dirty] : dirty));
  }

  /** Those whose properties are shown as nodes, as a plain data file's always are. */
  #owners(): Id[] {
    return this.world.top.form === 'world' ? [...this.tree.visibility.openProperties] : [this.world.title.id];
  }

  #showProperties(owners: readonly Id[], changed: Set<Id>): void {
    const { world, tree } = this;
    for (const id of owners) {
      const entity = findEntity(world, id);
      if (!entity) {
        tree.properties.hide(id);
        continue;
      }
      const isData = world.top.form !== 'world';
      const stored = isData ? entity.props : entity.props.filter(({ key }) => key !== '_images');
      const keys = isData ? NOTHING : new Set([...STYLE_KEYS[entity.kind], ...this.evaluator.keysOf(id)]);
      const defaults: Entry[] = [];
      for (const key of keys) {
        const value = lookUp(stored, key) === undefined ? effectiveValue(this, id, key) : undefined;
        if (value !== undefined) defaults.push({ key, value });
      }
      for (const standIn of tree.properties.show(id, stored, defaults)) changed.add(standIn);
    }
  }
}

/** Another title, or plain data that becomes a world, gives every node another part to play. */
function changesEverything(world: World, change: Change): boolean {
  const before = change.get(TOP)?.before;
  return before?.kind === 'top' && (before.form !== world.top.form || before.nodes[0] !== world.title.id);
}

/** Whether a branch moved, or its link became or stopped being a meta link. */
function changesRoles(before: WorldRecord | undefined, after: WorldRecord | undefined): boolean {
  if (!before || !after || before.kind === 'top' || after.kind === 'top') return false;
  return (
    before.owner !== after.owner ||
    (before.kind === 'link' && after.kind === 'link' && before.meta !== after.meta)
  );
}

/** What a record adds to the cross links: the name that it refers to, and the one that it bears. */
function referenceOf(record: WorldRecord | undefined): string {
  if (!record || record.kind === 'top') return '';
  const target =
    record.kind === 'link' && typeof record.target === 'string' ? `${record.owner}>${record.target}` : '';
  return target + (nameOf(record) ?? '');
}

/** When the stored pictures change, any node that names one may have another size. */
function* imageUsers({ world, looks }: LayoutModel, change: Change): Generator<Id> {
  const imagesOf = (record: WorldRecord | undefined): Data | undefined =>
    record?.kind === 'node' ? lookUp(record.props, '_images') : undefined;
  const title = change.get(world.title.id);
  if (imagesOf(title?.before) === imagesOf(title?.after)) return;
  for (const { id, kind } of branchOf(world, TOP)) {
    if (kind === 'node' && looks.property(id, 'image') !== undefined) yield id;
  }
}
