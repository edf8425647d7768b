import { numberOf, type Data } from '../../syntax/data.ts';
import { blend, parseColorOver, type Color, type Theme } from '../../theme/theme.ts';
import type { LinkRecord, Id } from '../../world/records.ts';
import { targetOf } from '../../world/tree.ts';
import type { StyledWorld } from './appearance.ts';
import { ROLE_STYLES } from './node-box.ts';

export type StrokePattern = 'solid' | 'dashed' | 'dotted';
export type Route = 'curve' | 'straight' | 'elbow';
type Arrow = 'none' | 'to' | 'from' | 'both';

export interface LinkStyle {
  readonly color: Color;
  /** In world units. */
  readonly width: number;
  /** How many times `width` the link is at its source. Only a solid link to a child, of default width, tapers. */
  readonly taper: number;
  readonly opacity: number;
  readonly line: StrokePattern;
  readonly arrow: Arrow;
  readonly route: Route;
  /** Whether its target is missing or, for a meta link, its evaluation failed. */
  readonly isBroken: boolean;
}

const DEFAULT_WIDTH = 1.5;
const MAX_WIDTH = 2000;

/** Returns the default colour of the link to a child with this branch colour. */
export function childLinkColor(theme: Theme, branchColor: Color): Color {
  return blend(theme.background, branchColor, 0.62);
}

export function routeOf({ appearance }: StyledWorld, link: Id): Route {
  return (appearance.fittingProperty(link, 'route') ?? 'curve') as Route;
}

/** `tint` is the branch colour of the link's child. It is not used for a link that has no child. */
export function resolveLinkStyle(model: StyledWorld, theme: Theme, link: LinkRecord, tint: Color): LinkStyle {
  const { world, appearance, tree, evaluator } = model;
  const { id, meta, target } = link;
  const get = (key: string): Data | undefined => appearance.property(id, key);
  const isToChild = typeof target === 'number' && !meta;
  const isBroken = meta ? evaluator.errorOf(id) !== undefined : targetOf(world, link) === undefined;
  const defaultColor = isToChild ? childLinkColor(theme, tint) : meta ? theme.meta : theme.neutral;
  const ownWidth = numberOf(get('width'));
  const width = ownWidth ?? (isToChild ? ROLE_STYLES[tree.role(target)].linkWidth : DEFAULT_WIDTH);
  const line = (get('line') ?? (isToChild ? 'solid' : meta ? 'dotted' : 'dashed')) as StrokePattern;
  return {
    color: isBroken ? theme.error : (parseColorOver(get('color'), theme.background) ?? defaultColor),
    width: Math.min(MAX_WIDTH, width),
    taper: isToChild && ownWidth === undefined && line === 'solid' ? 1.5 : 1,
    opacity: numberOf(get('opacity')) ?? 1,
    line,
    arrow: (get('arrow') ?? (isToChild ? 'none' : meta ? 'from' : 'to')) as Arrow,
    route: routeOf(model, id),
    isBroken,
  };
}
