import { numberOf } from '../../syntax/data.ts';
import type { LinkRecord } from '../../world/records.ts';
import { targetOf } from '../../world/tree.ts';
import type { LayoutModel } from '../layout-model.ts';
import { ROLE_STYLES } from './node-look.ts';
import { blend, colorOf, type Color, type Theme } from '../../theme/theme.ts';

export type LineKind = 'solid' | 'dashed' | 'dotted';
type Arrow = 'none' | 'to' | 'from' | 'both';

export interface LinkStyle {
  readonly color: Color;
  readonly width: number;
  /** How much wider it is at its source. A link with a width of its own has that width throughout. */
  readonly taper: number;
  readonly opacity: number;
  readonly line: LineKind;
  readonly arrow: Arrow;
  readonly isBroken: boolean;
}

const THIN = 1.5;
const WIDEST = 2000;

export function branchLinkColor(theme: Theme, tone: Color): Color {
  return blend(theme.background, tone, 0.62);
}

/** `tone` is that of the link's child, if it has one. */
export function linkStyle(layoutModel: LayoutModel, theme: Theme, link: LinkRecord, tone: Color): LinkStyle {
  const { world, looks, tree, evaluator } = layoutModel;
  const { id, meta, target } = link;
  const isBranch = typeof target === 'number' && !meta;
  const isBroken = meta ? evaluator.errorOf(id) !== undefined : targetOf(world, link) === undefined;
  const usualColor = isBranch ? branchLinkColor(theme, tone) : meta ? theme.meta : theme.neutral;
  const ownWidth = numberOf(looks.property(id, 'width'));
  const line = (looks.property(id, 'line') ?? (isBranch ? 'solid' : meta ? 'dotted' : 'dashed')) as LineKind;
  return {
    color: isBroken ? theme.error : (colorOf(looks.property(id, 'color'), theme.background) ?? usualColor),
    width: Math.min(WIDEST, ownWidth ?? (isBranch ? ROLE_STYLES[tree.role(target)].linkWidth : THIN)),
    taper: isBranch && ownWidth === undefined && line === 'solid' ? 1.5 : 1,
    opacity: numberOf(looks.property(id, 'opacity')) ?? 1,
    line,
    arrow: (looks.property(id, 'arrow') ?? (isBranch ? 'none' : meta ? 'from' : 'to')) as Arrow,
    isBroken,
  };
}
