import type { Point3 } from '../layout/geometry.ts';
import { Placement } from '../layout/placement.ts';
import type { Evaluator } from '../meta/evaluator.ts';
import { unitTableOf } from '../meta/units.ts';
import { runToEnd, type Coroutine } from '../scheduler/coroutine.ts';
import { EMPTY_ARRAY, lookUp, sameData, type Data, type Entry } from '../syntax/data.ts';
import { THEMES, type Theme } from '../theme/themes.ts';
import type { Change } from '../world/change.ts';
import { isChildLink, nameOf, NO_ID, TOP, type Id, type WorldRecord } from '../world/records.ts';
import { branchOf, findEntity } from '../world/tree.ts';
import type { World } from '../world/world.ts';
import { BranchWeights } from './branch-weights.ts';
import { createPlacementSource } from './placement-source.ts';
import { ShownTree } from './shown/shown-tree.ts';
import { diffVisibility, type Visibility } from './shown/visibility.ts';
import { Appearance } from './style/appearance.ts';
import { effectiveValue, STYLE_KEYS } from './style/effective-value.ts';
import type { PlacedWorld } from './style/placed-world.ts';
import { FontMetrics } from './text/font-metrics.ts';

export type Dimensions = 2 | 3;

/**
 * Which nodes of a world are shown (`tree`), how large they are (`appearance`) and where they stand (`placement`).
 * It is updated change by change, knows nothing of the camera, and needs no browser.
 */
export class LayoutModel implements PlacedWorld {
  readonly world: World;
  readonly evaluator: Evaluator;
  readonly tree: ShownTree;
  readonly appearance: Appearance;
  placement: Placement;
  dimensions: Dimensions = 2;
  /** Runs the layout that an update needs. A runner may spread it over time; each call supersedes the last. */
  runLayout: (layout: Coroutine<void>) => void = runToEnd;

  readonly #weights: BranchWeights;
  readonly #fixedTheme: Theme | undefined;
  #units: Data | undefined;

  /** Nodes have no positions until `layOut` has run. A `theme` is used in place of the world's own. */
  constructor(world: World, evaluator: Evaluator, metrics = new FontMetrics(), theme?: Theme) {
    this.world = world;
    this.evaluator = evaluator;
    this.tree = new ShownTree(world, evaluator);
    this.appearance = new Appearance(this, metrics);
    this.#fixedTheme = theme;
    this.#updateTheme();
    this.#updateUnits();
    this.#weights = new BranchWeights(world);
    this.placement = new Placement(createPlacementSource(this, this.#weights), 2);
    this.#syncPropertyNodes(this.#propertyOwners());
  }

  /** Lays out everything from scratch. The old positions stay until it ends, so it can be abandoned at any yield. */
  *layOut(dimensions: Dimensions): Coroutine<void> {
    const placement = new Placement(createPlacementSource(this, this.#weights), dimensions);
    yield* placement.build();
    this.placement = placement;
    this.dimensions = dimensions;
  }

  /** Returns a shown node's centre. `placement` holds only offsets from parents, so this walks to the root. */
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
   * Follows a change to the world. `affected` holds the entities whose values the evaluator says may now differ.
   * If the property nodes had to take new ids, returns the mapping from old ids to new.
   */
  update(change: Change, affected: ReadonlySet<Id> | 'all'): ((id: Id) => Id) | undefined {
    const { world, tree } = this;
    const reweighed = this.#weights.invalidate(change);
    const renumber = tree.propertyNodes.avoidWorldIds();
    const { focus, foldOverrides } = tree.visibility;
    const lostFocus = focus !== NO_ID && !tree.find(focus);
    if (lostFocus) tree.visibility = { ...tree.visibility, focus: NO_ID };
    if (renumber) {
      const renumbered = new Map(Array.from(foldOverrides, ([id, isFolded]) => [renumber(id), isFolded]));
      tree.visibility = { ...tree.visibility, foldOverrides: renumbered };
    }
    const hasNewLook = [this.#updateTheme(), this.#updateUnits()].includes(true);
    if (affected === 'all' || hasNewLook || lostFocus || renumber || changesAllRoles(world, change))
      this.#refreshAll();
    else this.#refreshChanged(change, affected, reweighed);
    return renumber;
  }

  setVisibility(visibility: Visibility): void {
    const before = this.tree.visibility;
    this.tree.visibility = visibility;
    for (const id of before.propertiesShownFor)
      if (!visibility.propertiesShownFor.has(id)) this.tree.propertyNodes.hide(id);
    if (visibility.focus !== before.focus || visibility.filter !== before.filter) this.#refreshAll();
    else this.#refresh(new Set(diffVisibility(before, visibility)));
  }

  /** Measures entities again whose look has changed, although the world has not. */
  remeasure(ids: Iterable<Id>): void {
    this.#refresh(new Set([...ids].filter((id) => this.tree.find(id))));
  }

  /** Returns whether the theme has changed. */
  #updateTheme(): boolean {
    const { appearance } = this;
    const before = appearance.theme;
    appearance.theme = this.#fixedTheme ?? THEMES[appearance.themeName];
    return appearance.theme !== before;
  }

  /** Returns whether the title's `units` have changed, which any node may show. */
  #updateUnits(): boolean {
    const before = this.#units;
    this.#units = unitTableOf(this);
    return !sameData(before, this.#units);
  }

  #refreshAll(): void {
    const { world, tree } = this;
    tree.invalidateAll();
    this.appearance.invalidateAll();
    // The title has property nodes left over if the world was a plain data file until now.
    if (world.top.form === 'world' && !tree.visibility.propertiesShownFor.has(world.title.id))
      tree.propertyNodes.hide(world.title.id);
    this.#syncPropertyNodes(this.#propertyOwners());
    this.placement.reset();
    this.runLayout(this.placement.startUpdate([TOP]));
  }

  #refreshChanged(change: Change, affected: ReadonlySet<Id>, reweighed: readonly Id[]): void {
    const touched = new Set(affected);
    let crossLinksChanged = false;
    for (const [id, { before, after }] of change) {
      touched.add(id);
      crossLinksChanged ||= crossLinkKeyOf(before) !== crossLinkKeyOf(after);
      if (!changesBranchRoles(before, after)) continue;
      this.appearance.invalidateNetwork();
      for (const entity of branchOf(this.world, id)) touched.add(entity.id);
    }
    for (const id of [...touched].filter((node) => this.tree.hasChangedAsGroup(node) && this.world.get(node)))
      for (const entity of branchOf(this.world, id)) touched.add(entity.id);
    for (const id of nodesWithChangedImages(this, change)) touched.add(id);
    this.appearance.invalidateHiddenCounts(change.keys());
    if (crossLinksChanged) this.appearance.invalidateNetwork();
    this.#refresh(touched, reweighed);
    if (crossLinksChanged) this.placement.invalidateWebs();
  }

  /** Measures and lays out again the touched nodes, and the nodes at the ends of touched links. The `reweighed` need only the layout. */
  #refresh(touched: Set<Id>, reweighed: readonly Id[] = EMPTY_ARRAY): void {
    const { tree, appearance } = this;
    // A property node may show a default, such as a branch's colour, that follows from an edit far away.
    for (const id of tree.visibility.propertiesShownFor) touched.add(id);
    const nodes = new Set<Id>();
    for (const id of touched) {
      if (id === TOP) continue;
      const entity = tree.find(id);
      if (entity?.kind === 'link' && isChildLink(entity)) nodes.add(entity.target);
      nodes.add(entity?.kind === 'link' ? tree.nodeAbove(id) : id);
    }
    for (const id of appearance.numbering.update(nodes)) nodes.add(id);
    const invalidate = (id: Id): void => {
      tree.invalidate(id);
      appearance.invalidate(id);
    };
    nodes.forEach(invalidate);
    // This reads roles, so all of those must have been invalidated first.
    for (const id of nodes) appearance.colorSlots.invalidate(id);
    appearance.invalidateLabels();

    const owners = this.#propertyOwners().filter((id) => touched.has(id));
    const changedPropertyNodes = this.#syncPropertyNodes(owners);
    changedPropertyNodes.forEach(invalidate);
    for (const id of owners) if (tree.find(id)) invalidate(tree.nearestNode(id));

    const shownCache = new Map<Id, boolean>();
    const dirty = [...nodes, ...changedPropertyNodes, ...reweighed].filter((id) =>
      tree.isShown(id, shownCache),
    );
    this.runLayout(this.placement.startUpdate(touched.has(TOP) ? [TOP, ...dirty] : dirty));
  }

  /** Returns the entities whose properties are shown as nodes. A plain data file is all properties of its title. */
  #propertyOwners(): Id[] {
    const { world, tree } = this;
    return world.top.form === 'world' ? [...tree.visibility.propertiesShownFor] : [world.title.id];
  }

  /** Brings the owners' property nodes up to date, and returns the ids of the new and changed ones. */
  #syncPropertyNodes(owners: readonly Id[]): Set<Id> {
    const { world, tree } = this;
    const changed = new Set<Id>();
    for (const id of owners) {
      const entity = findEntity(world, id);
      if (!entity) {
        tree.propertyNodes.hide(id);
        continue;
      }
      const isData = world.top.form !== 'world';
      const stored = isData ? entity.props : entity.props.filter(({ key }) => key !== '_images');
      const keys = isData
        ? EMPTY_ARRAY
        : new Set([...STYLE_KEYS[entity.kind], ...this.evaluator.propertyNames(id)]);
      const defaults: Entry[] = [];
      for (const key of keys) {
        const value = lookUp(stored, key) === undefined ? effectiveValue(this, id, key) : undefined;
        if (value !== undefined) defaults.push({ key, value });
      }
      for (const node of tree.propertyNodes.show(id, stored, defaults)) changed.add(node);
    }
    return changed;
  }
}

/** Whether another node became the title, or plain data became a world or the reverse. */
function changesAllRoles(world: World, change: Change): boolean {
  const before = change.get(TOP)?.before;
  return before?.kind === 'top' && (before.form !== world.top.form || before.nodes[0] !== world.title.id);
}

/** Whether a branch moved, or its link became or stopped being a meta link. */
function changesBranchRoles(before: WorldRecord | undefined, after: WorldRecord | undefined): boolean {
  if (!before || !after || before.kind === 'top' || after.kind === 'top') return false;
  if (before.owner !== after.owner) return true;
  return before.kind === 'link' && after.kind === 'link' && before.meta !== after.meta;
}

/** Returns a text that changes when the record changes the cross links: by its own name, or the name it refers to. */
function crossLinkKeyOf(record: WorldRecord | undefined): string {
  if (!record || record.kind === 'top') return '';
  const target =
    record.kind === 'link' && typeof record.target === 'string' ? `${record.owner}>${record.target}` : '';
  return target + (nameOf(record) ?? '');
}

/** If the change touches the world's stored images, yields every node with an `image`, as its size may differ. */
function* nodesWithChangedImages({ world, appearance }: LayoutModel, change: Change): Generator<Id> {
  const imagesOf = (record: WorldRecord | undefined): Data | undefined =>
    record?.kind === 'node' ? lookUp(record.props, '_images') : undefined;
  const title = change.get(world.title.id);
  if (imagesOf(title?.before) === imagesOf(title?.after)) return;
  for (const { id, kind } of branchOf(world, TOP)) {
    if (kind === 'node' && appearance.property(id, 'image') !== undefined) yield id;
  }
}
