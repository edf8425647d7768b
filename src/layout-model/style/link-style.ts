import { numberOf, type Data } from '../../syntax/data.ts';
import { visibleShade } from '../../theme/contrast.ts';
import { parseColorOver, type Color, type Theme } from '../../theme/theme.ts';
import { isChildLink, type LinkRecord, type Id } from '../../world/records.ts';
import { targetOf } from '../../world/tree.ts';
import { ROLE } from '../shown/role.ts';
import { lineColorOf } from './colors.ts';
import type { PlacedWorld } from './placed-world.ts';

/** In world units: less of a curve than this, between its two nodes, cannot be read as an arrow. */
export const MIN_VISIBLE_LENGTH = 22;

export type StrokePattern = 'solid' | 'dashed' | 'dotted';
export type Route = 'curve' | 'straight' | 'elbow';
type Arrow = 'none' | 'to' | 'from' | 'both';

export interface LinkStyle {
  readonly color: Color;
  /** In world units. */
  readonly width: number;
  /** Whether it is a solid link to a child, of default width. Only such a link tapers, or is thinned in a crowd. */
  readonly isPlainBranch: boolean;
  /** How many times `width` the link is at its source. */
  readonly taper: number;
  readonly opacity: number;
  readonly line: StrokePattern;
  readonly arrow: Arrow;
  readonly route: Route;
  /** Whether its target is missing or, for a meta link, its evaluation failed. */
  readonly isBroken: boolean;
}

const DEFAULT_WIDTH = 1.5;
const PROPERTY_LINK_WIDTH = 1.2;
const MAX_WIDTH = 2000;

/** Returns the default colour of the link to a child with this branch colour. */
export function childLinkColor(theme: Theme, branchColor: Color): Color {
  return lineColorOf(theme, branchColor);
}

/** A theme routes only the links to children. Where those fan out in all directions, elbows would cross, and are straight. */
export function routeOf({ appearance, tree, placement, dimensions }: PlacedWorld, id: Id): Route {
  const own = appearance.fittingProperty(id, 'route') as Route | undefined;
  const link = tree.entity(id);
  if (own || link.kind !== 'link' || !isChildLink(link)) return own ?? 'curve';
  const { route = 'curve' } = appearance.levelOf(link.target);
  if (route !== 'elbow') return route;
  const isFanned = dimensions === 3 || placement.layoutOf(tree.nodeAbove(id)).linkAxis === 'free';
  return isFanned ? 'straight' : route;
}

function widthToChild({ appearance, tree }: PlacedWorld, child: Id): number {
  return tree.role(child) === ROLE.property ? PROPERTY_LINK_WIDTH : appearance.levelOf(child).linkWidth;
}

/** `tint` is the branch colour of the link's child. It is not used for a link that has no child. */
export function resolveLinkStyle(model: PlacedWorld, theme: Theme, link: LinkRecord, tint: Color): LinkStyle {
  const { world, appearance, evaluator } = model;
  const { id, meta, target } = link;
  const get = (key: string): Data | undefined => appearance.property(id, key);
  const isToChild = typeof target === 'number' && !meta;
  const isBroken = meta ? evaluator.errorOf(id) !== undefined : targetOf(world, link) === undefined;
  const defaultColor = isToChild ? childLinkColor(theme, tint) : meta ? theme.meta : theme.neutral;
  const ownColor = parseColorOver(get('color'), theme.background);
  const ownWidth = numberOf(get('width'));
  const width = ownWidth ?? (isToChild ? widthToChild(model, target) : DEFAULT_WIDTH);
  const line = (get('line') ?? (isToChild ? 'solid' : meta ? 'dotted' : 'dashed')) as StrokePattern;
  const isPlainBranch = isToChild && ownWidth === undefined && line === 'solid';
  return {
    color: isBroken ? theme.error : ownColor === undefined ? defaultColor : visibleShade(theme, ownColor),
    width: Math.min(MAX_WIDTH, width),
    isPlainBranch,
    taper: isPlainBranch ? appearance.theme.taper : 1,
    opacity: numberOf(get('opacity')) ?? 1,
    line,
    arrow: (get('arrow') ?? (isToChild ? 'none' : meta ? 'from' : 'to')) as Arrow,
    route: routeOf(model, id),
    isBroken,
  };
}
