/** Which tiles to draw first, when a frame has no time for all that it lacks. */
import type { Editor } from '../editor/editor.ts';
import { ROLE } from '../layout-model/shown/role.ts';
import type { Id } from '../world/records.ts';

/** The lowest is drawn first. */
export const TILE_RANK = { active: 0, title: 1, main: 2, other: 3, image: 4 } as const;

export interface RankedTile {
  readonly rank: number;
  /** Whether the atlas has it at another size, which can be scaled meanwhile. */
  readonly hasStandIn: boolean;
  readonly size: number;
}

/** Ranks the text and icons of a node or link. Those of no entity are the selection's handles. */
export function rankOfEntity({ state, layoutModel: { tree } }: Editor, id: Id | undefined): number {
  if (id === undefined) return TILE_RANK.main;
  if (id === (state.typing?.id ?? state.selection.at(-1))) return TILE_RANK.active;
  const role = tree.find(id)?.kind === 'node' ? tree.role(id) : undefined;
  return role === ROLE.title ? TILE_RANK.title : role === ROLE.main ? TILE_RANK.main : TILE_RANK.other;
}

/** Within a rank, what is missing comes before what is only blurred, and large before small. */
export function compareTiles(a: RankedTile, b: RankedTile): number {
  return a.rank - b.rank || Number(a.hasStandIn) - Number(b.hasStandIn) || b.size - a.size;
}
