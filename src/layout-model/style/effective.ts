import { recordOf, type Data } from '../../syntax/data.ts';
import type { Id, LinkRecord } from '../../world/records.ts';
import type { LayoutModel } from '../layout-model.ts';
import { inheritedLayout } from '../placement-source.ts';
import { nodeColors, toneOf } from './colors.ts';
import { linkStyle } from './link-style.ts';
import { cssOf, LIGHT, type Theme } from '../../theme/theme.ts';

/** The built-in properties that always have a value, whatever the layout. */
export const STYLE_KEYS = {
  node: ['radius', 'color', 'text color', 'opacity', 'shape', 'layout'],
  link: ['color', 'width', 'opacity', 'line', 'arrow'],
} as const;

export function roundTo(value: number, decimals: number): number {
  return Number(value.toFixed(decimals)) + 0;
}

/** The value that a property ends up with, the choices of the theme and the layout included. */
export function effectiveValue(
  layoutModel: LayoutModel,
  id: Id,
  key: string,
  theme: Theme = LIGHT,
): Data | undefined {
  const entity = layoutModel.world.entity(id);
  if (entity.kind === 'node' && key === 'layout') return inheritedLayout(layoutModel, id);
  const given = layoutModel.evaluator.get(id, key);
  if (given !== undefined) return given;
  return entity.kind === 'node'
    ? chosenForNode(layoutModel, id, key, theme)
    : chosenForLink(layoutModel, entity, key, theme);
}

function chosenForNode(layoutModel: LayoutModel, id: Id, key: string, theme: Theme): Data | undefined {
  if (key === 'radius') return roundTo(layoutModel.looks.halfHeight(id), 1);
  if (key === 'color') return cssOf(toneOf(layoutModel, theme, id));
  if (key === 'text color')
    return cssOf(nodeColors(layoutModel, theme, id, toneOf(layoutModel, theme, id)).ink);
  if (!/^position(\.[xyz])?$/.test(key) || !layoutModel.tree.isShown(id)) return undefined;
  const { x, y, z } = layoutModel.placement;
  const axes: Record<string, number> = { x: roundTo(x[id], 0), y: roundTo(y[id], 0), z: roundTo(z[id], 0) };
  return key === 'position' ? recordOf(axes) : axes[key.slice(-1)];
}

function chosenForLink(
  layoutModel: LayoutModel,
  link: LinkRecord,
  key: string,
  theme: Theme,
): Data | undefined {
  const tone = typeof link.target === 'number' ? toneOf(layoutModel, theme, link.target) : theme.neutral;
  const { color, width, line, arrow } = linkStyle(layoutModel, theme, link, tone);
  return new Map<string, Data>(Object.entries({ color: cssOf(color), width, line, arrow })).get(key);
}
