import { diagramBlocksOf, linksBetween } from '../../layout-model/diagram-source.ts';
import type { LayoutModel } from '../../layout-model/layout-model.ts';
import { AXES } from '../../layout/diagram/block.ts';
import { spreadOut } from '../../layout/diagram/straighten.ts';
import { Evaluator } from '../../meta/evaluator.ts';
import type { Id } from '../../world/records.ts';
import { worldFromSyntaxTree } from '../../world/text/load.ts';
import { layOutWorld } from '../lay-out-world.ts';
import { Report } from '../report.ts';
import { topicsToSyntaxTree } from '../topics/to-syntax-tree.ts';
import { walk, type Topic, type TopicMap } from '../topics/topic.ts';

/** Each level of groups takes a layout of the whole map, so the cards in deeper ones stay as they are. */
const MAX_SPREAD_DEPTH = 6;

interface LaidOutMap {
  readonly layoutModel: LayoutModel;
  readonly nodes: ReadonlyMap<Topic, Id>;
}

/**
 * Moves cards apart where their nodes would overlap, or leave no room for a link: first in the innermost groups, and
 * last at the top. A node is as large as its text needs, which may be larger than the card was. Returns each node's height.
 */
export function spreadCards(map: TopicMap): Map<Topic, number> {
  const familiesByDepth: (readonly Topic[])[][] = [[map.roots]];
  walk(map.roots, ({ topic: { children }, depth }) => {
    if (children.length > 0 && depth < MAX_SPREAD_DEPTH) (familiesByDepth[depth + 1] ??= []).push(children);
  });
  const heights = new Map<Topic, number>();
  for (const families of familiesByDepth.reverse()) {
    const laidOut = layOutMap(map);
    for (const family of families) {
      spreadFamily(family, laidOut);
      for (const topic of family)
        heights.set(topic, 2 * laidOut.layoutModel.appearance.halfHeight(laidOut.nodes.get(topic)!));
    }
  }
  return heights;
}

function layOutMap(map: TopicMap): LaidOutMap {
  const world = worldFromSyntaxTree(topicsToSyntaxTree(map, new Report()));
  const layoutModel = layOutWorld(world, new Evaluator(world), []);
  const nodes = new Map<Topic, Id>();
  walk(map.roots, ({ topic, parent, index }) => {
    nodes.set(topic, (parent ? layoutModel.tree.children(nodes.get(parent)!) : world.top.nodes)[index]);
  });
  return { layoutModel, nodes };
}

/** The first of the family stays where it is. */
function spreadFamily(family: readonly Topic[], { layoutModel, nodes }: LaidOutMap): void {
  const ids = family.map((topic) => nodes.get(topic)!);
  const blocks = diagramBlocksOf(layoutModel, ids);
  const spread = spreadOut(blocks, linksBetween(layoutModel, ids));
  family.forEach(({ position }, index) => {
    if (!position) return;
    for (const axis of AXES) {
      const shiftOf = (at: number): number => spread[at][axis] - Math.round(blocks[at][axis]);
      position[axis] += shiftOf(index) - shiftOf(0);
    }
  });
}
