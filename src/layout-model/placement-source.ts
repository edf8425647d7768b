import type { Side } from '../layout/direction.ts';
import { DEFAULT_LAYOUT, type LayoutName } from '../layout/layouts.ts';
import type { CrossLink, PinnedPosition, PlacementSource } from '../layout/source.ts';
import { entriesOf } from '../meta/paths.ts';
import { NO_ID, type Id } from '../world/records.ts';
import { targetOf } from '../world/tree.ts';
import type { BranchWeights } from './branch-weights.ts';
import type { ShownWorld } from './shown/shown-tree.ts';
import { finiteField, type LinkLabel, type StyledWorld } from './style/appearance.ts';
import { groupingOf } from './style/grouping.ts';
import { measureStubs } from './style/stubs.ts';

/** In world units. A larger offset would leave float32 bounds no precision, so one typing slip could lose the map. */
const MAX_OFFSET = 1e8;

/** Returns the layout that a node's own properties choose for its branch, if any. */
function ownLayout({ tree, evaluator }: ShownWorld, node: Id): LayoutName | undefined {
  const resolved = tree.maySet(node, 'layout') ? evaluator.resolveOwn(node, 'layout') : undefined;
  return resolved && resolved.source !== 'built in' ? (resolved.value as LayoutName) : undefined;
}

/** Returns the layout that arranges a node's children: its own, or that of its nearest ancestor that has one. */
export function inheritedLayout(model: ShownWorld, node: Id): LayoutName {
  for (let at = node; at !== NO_ID; at = model.tree.nodeAbove(at)) {
    const layout = ownLayout(model, at);
    if (layout) return layout;
  }
  return model.world.top.form === 'world' ? DEFAULT_LAYOUT : 'sides';
}

/** Returns what a cross link starts from: its source, or the folded group that hides its source, or else NO_ID. */
export function shownSourceOf({ world, tree }: ShownWorld, id: Id, shownCache: Map<Id, boolean>): Id {
  const { owner, meta } = world.link(id);
  if (tree.isShown(id, shownCache)) return owner;
  const above = meta || !tree.mayHaveGroups ? NO_ID : tree.nearestShown(owner);
  return above !== NO_ID && tree.isGroup(above) && tree.isFolded(above) ? above : NO_ID;
}

/** Presents the shown nodes to the layouts as a forest of boxes. */
export function createPlacementSource(model: StyledWorld, weights: BranchWeights): PlacementSource {
  const { world, tree, appearance } = model;

  const labelAbove = (node: Id): LinkLabel | undefined => {
    const link = tree.linkAbove(node);
    return link && appearance.linkLabel(link);
  };

  // A property node is often far narrower than the key on its link, and without this the keys would overlap.
  const minHalfWidth = (node: Id): number =>
    world.top.form === 'world' && tree.propertyNodes.get(node) ? (labelAbove(node)?.width ?? 0) * 0.75 : 0;

  return {
    get idLimit(): number {
      return tree.idLimit;
    },
    get spacing(): number {
      return appearance.theme.spacing ?? 1;
    },
    roots: () => tree.roots(),
    children: (node) => tree.children(node),
    parent: (node) => tree.parent(node),
    halfWidth: (node) =>
      Math.max(appearance.halfWidth(node), measureStubs(model, node).width / 2, minHalfWidth(node)),
    halfHeight: (node) => appearance.halfHeight(node) + measureStubs(model, node).height,
    labelWidth: (node) => labelAbove(node)?.width ?? 0,
    labelHeight: (node) => labelAbove(node)?.height ?? 0,

    position(node): PinnedPosition | undefined {
      const position = node === tree.visibility.focus ? undefined : appearance.property(node, 'position');
      if (position === undefined) return undefined;
      const [x, y, z] = ['x', 'y', 'z'].map((axis) => {
        const offset = finiteField(position, axis);
        return offset === undefined ? offset : Math.max(-MAX_OFFSET, Math.min(MAX_OFFSET, offset));
      });
      return (x ?? y ?? z) === undefined ? undefined : { x, y, z };
    },

    side: (node) => appearance.fittingProperty(node, 'side') as Side | undefined,
    weight(node): number {
      const range = tree.propertyNodes.range(node);
      // The last range counts in full, so that adding a value moves no range to the other side.
      if (range) return world.top.form === 'world' ? 0 : range.span;
      const property = tree.propertyNodes.get(node);
      if (property && world.top.form !== 'world') return 1 + entriesOf(property.value).length;
      // Property nodes and formulas come and go with the view, and must not tip the balance.
      return property || tree.linkAbove(node)?.meta ? 0 : weights.of(node);
    },
    layout(node): LayoutName | undefined {
      const isFirstRoot = node === tree.visibility.focus || node === world.top.nodes[0];
      return isFirstRoot ? inheritedLayout(model, node) : ownLayout(model, node);
    },

    grouping: (node) => groupingOf(model, node),

    *crossLinks(): Generator<CrossLink> {
      const cache = new Map<Id, boolean>();
      for (const id of world.references) {
        const link = world.link(id);
        const end = link.meta ? undefined : targetOf(world, link);
        if (end === undefined) continue;
        const source = shownSourceOf(model, id, cache);
        const target = tree.isShown(end, cache) ? end : tree.nearestShown(end);
        const isFoldedAway = source === target && link.owner !== end;
        if (source === NO_ID || target === NO_ID || isFoldedAway) continue;
        const { width = 0, height = 0 } = appearance.linkLabel(link) ?? {};
        const [from, to] = [tree.nearestNode(source), tree.nearestNode(target)];
        const order = world.entity(link.owner).links.indexOf(id);
        yield { id, from, to, order, labelWidth: width, labelHeight: height };
      }
    },
  };
}
