import type { LayoutName } from '../layout/layouts.ts';
import type { GivenPosition, PlacementSource } from '../layout/source.ts';
import { NO_ID, type Id } from '../world/records.ts';
import { targetOf } from '../world/tree.ts';
import type { LayoutModel } from './layout-model.ts';
import type { LinkLabel } from './style/looks.ts';
import { stubsOf } from './style/stubs.ts';

/** Beyond this a position would leave float32 bounds no precision, and a typing slip would lose the map. */
const FARTHEST = 1e8;

/** The layout that a node's own properties choose for its branch. */
function ownLayout({ tree, evaluator }: LayoutModel, node: Id): LayoutName | undefined {
  const resolved = tree.isPlain(node) ? undefined : evaluator.resolve(node, 'layout');
  return resolved && resolved.source !== 'built in' ? (resolved.value as LayoutName) : undefined;
}

/** The layout that arranges a node's children: its own, or that of the nearest above that has one. */
export function inheritedLayout(layoutModel: LayoutModel, node: Id): LayoutName {
  for (let at = node; at !== NO_ID; at = layoutModel.tree.nodeAbove(at)) {
    const layout = ownLayout(layoutModel, at);
    if (layout) return layout;
  }
  return layoutModel.world.top.form === 'world' ? 'radial' : 'sides';
}

/** Shows a picture to the layouts as a forest of boxes. */
export function placementSource(layoutModel: LayoutModel): PlacementSource {
  const { world, tree, looks } = layoutModel;

  const labelAbove = (node: Id): LinkLabel | undefined => {
    const link = tree.linkAbove(node);
    return link && looks.label(link);
  };

  /** A value is often far narrower than its key, and a fan of them would leave the keys no room. */
  const roomForKey = (node: Id): number =>
    world.top.form === 'world' && tree.properties.get(node) ? (labelAbove(node)?.width ?? 0) * 0.75 : 0;

  return {
    get idLimit(): number {
      return tree.idLimit;
    },
    roots: () => tree.roots(),
    children: (node) => tree.children(node),
    parent: (node) => tree.parent(node),
    halfWidth: (node) =>
      Math.max(looks.halfWidth(node), stubsOf(layoutModel, node).width / 2, roomForKey(node)),
    halfHeight: (node) => looks.halfHeight(node) + stubsOf(layoutModel, node).height,
    labelWidth: (node) => labelAbove(node)?.width ?? 0,
    labelHeight: (node) => labelAbove(node)?.height ?? 0,

    position(node): GivenPosition | undefined {
      const position = node === tree.visibility.focus ? undefined : looks.property(node, 'position');
      if (position === undefined) return undefined;
      const [x, y, z] = ['x', 'y', 'z'].map((axis) => {
        const offset = looks.component(position, axis);
        return offset === undefined ? offset : Math.max(-FARTHEST, Math.min(FARTHEST, offset));
      });
      return (x ?? y ?? z) === undefined ? undefined : { x, y, z };
    },

    layout(node): LayoutName | undefined {
      const isFirstRoot = node === tree.visibility.focus || node === world.top.nodes[0];
      return isFirstRoot ? inheritedLayout(layoutModel, node) : ownLayout(layoutModel, node);
    },

    *crossLinks(): Generator<readonly [Id, Id]> {
      const known = new Map<Id, boolean>();
      for (const id of world.references) {
        const link = world.link(id);
        const target = link.meta ? undefined : targetOf(world, link);
        if (target === undefined || !tree.isShown(id, known) || !tree.isShown(target, known)) continue;
        yield [tree.nodeAbove(id), tree.nodeAt(target)];
      }
    },
  };
}
