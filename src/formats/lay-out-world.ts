import { LayoutModel } from '../layout-model/layout-model.ts';
import { solveWebs } from '../layout/solve-job.ts';
import { DEFAULT_VISIBILITY } from '../layout-model/shown/visibility.ts';
import type { Evaluator } from '../meta/evaluator.ts';
import { runToEnd } from '../scheduler/coroutine.ts';
import type { Theme } from '../theme/themes.ts';
import type { Id } from '../world/records.ts';
import type { World } from '../world/world.ts';

/**
 * Lays a world out in 2D to the end, with no view. The nodes in `unfolded` are shown unfolded even if folded. A `theme`
 * is used in place of the world's own.
 */
export function layOutWorld(
  world: World,
  evaluator: Evaluator,
  unfolded: readonly Id[],
  theme?: Theme,
): LayoutModel {
  const layoutModel = new LayoutModel(world, evaluator, undefined, theme);
  layoutModel.tree.visibility = {
    ...DEFAULT_VISIBILITY,
    foldOverrides: new Map(unfolded.map((id) => [id, false])),
  };
  runToEnd(layoutModel.layOut(2));
  solveWebs(layoutModel.placement);
  return layoutModel;
}
