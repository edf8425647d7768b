import { blocksOfRoots, linksBetweenRoots } from '../../layout-model/diagram-source.ts';
import { AXES } from '../../layout/diagram/block.ts';
import { spreadOut } from '../../layout/diagram/straighten.ts';
import { Evaluator } from '../../meta/evaluator.ts';
import { worldFromSyntaxTree } from '../../world/text/load.ts';
import { layOutWorld } from '../lay-out-world.ts';
import { Report } from '../report.ts';
import { topicsToSyntaxTree } from '../topics/to-syntax-tree.ts';
import type { TopicMap } from '../topics/topic.ts';

/**
 * Moves free topics apart where their nodes would overlap, or leave no room for a link. A node is as large as its text
 * needs, which may be larger than the card was.
 */
export function spreadCards(map: TopicMap): void {
  const world = worldFromSyntaxTree(topicsToSyntaxTree(map, new Report()));
  const layoutModel = layOutWorld(world, new Evaluator(world), []);
  const blocks = blocksOfRoots(layoutModel, world.top.nodes);
  const spread = spreadOut(blocks, linksBetweenRoots(layoutModel, world.top.nodes));
  map.roots.forEach(({ position }, index) => {
    if (!position) return;
    for (const axis of AXES)
      position[axis] += spread[index][axis] - Math.round(blocks[index][axis]) - spread[0][axis];
  });
}
