import type { ReactNode } from 'react';
import { useEditorState } from '../app/context.ts';
import { lazyComponent } from '../kit/lazy.ts';

const LegendCard = lazyComponent(() => import('./legend-card.tsx'));

/** Only a world with meta links can have a chart, so no other loads the legend's code. */
export function Legend(): ReactNode {
  const hasMetaLinks = useEditorState(({ world }) => world.metaLinks.size > 0);
  return hasMetaLinks && <LegendCard />;
}
