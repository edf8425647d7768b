import type { Placement } from '../../layout/placement.ts';
import type { StyledWorld } from './appearance.ts';

/** A styled world whose nodes have positions. */
export interface PlacedWorld extends StyledWorld {
  readonly placement: Placement;
  readonly dimensions: 2 | 3;
}
