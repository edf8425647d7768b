import { layout } from '@dagrejs/dagre';
import { expect, test, vi } from 'vitest';
import { TOP } from '../../world/records.ts';
import { layOut, overlaps, placedNodes, solveWebs } from '../testing/inspect.ts';
import { balancedForest } from '../testing/sample-forest.ts';

vi.mock('@dagrejs/dagre', { spy: true });

test('links that must cross are offered to dagre, and are laid out even if it throws', () => {
  vi.mocked(layout).mockImplementation(() => {
    throw new Error('Not possible to find intersection inside of the rectangle');
  });
  const forest = balancedForest(1, 1, 'flow');
  const [sources, targets] = [0, 1].map(() => [0, 1, 2].map(() => forest.add(TOP, 40, 20)));
  for (const from of sources) for (const to of targets) forest.links.push([from, to]);
  const placement = solveWebs(layOut(forest));
  expect(layout).toHaveBeenCalledOnce();
  expect(overlaps(placedNodes(forest, placement))).toEqual([]);
  for (const to of targets) expect(placement.x[to]).toBeGreaterThan(placement.x[sources[0]]);
});
