import { recordOf, type Data } from '../../syntax/data.ts';
import { toCssColor, type Theme } from '../../theme/theme.ts';
import { isChildLink, type Id, type LinkRecord } from '../../world/records.ts';
import { inheritedLayout } from '../placement-source.ts';
import { ROLE } from '../shown/role.ts';
import { branchColorOf, resolveNodeColors } from './colors.ts';
import { resolveLinkStyle } from './link-style.ts';
import type { PlacedWorld } from './placed-world.ts';

/** The built-in properties that always have an effective value, whatever the layout. */
export const STYLE_KEYS = {
  node: ['radius', 'color', 'text color', 'opacity', 'shape', 'layout'],
  link: ['color', 'width', 'opacity', 'line', 'arrow'],
} as const;

export function roundTo(value: number, decimals: number): number {
  return Number(value.toFixed(decimals)) + 0;
}

/** Returns the value that a property ends up with: the evaluator's, or else what the theme or the layout chose. */
export function effectiveValue(
  model: PlacedWorld,
  id: Id,
  key: string,
  theme = model.appearance.theme.palettes.light,
): Data | undefined {
  const entity = model.world.entity(id);
  if (entity.kind === 'node' && key === 'layout') return inheritedLayout(model, id);
  if (entity.kind === 'node' && key === 'shape' && model.tree.role(id) !== ROLE.meta)
    return model.appearance.shapeOf(id);
  const given = model.evaluator.get(id, key);
  if (given !== undefined) return given;
  if (entity.kind === 'node') return nodeDefault(model, id, key, theme);
  return linkDefault(model, entity, key, theme);
}

function nodeDefault(model: PlacedWorld, id: Id, key: string, theme: Theme): Data | undefined {
  if (key === 'radius') return roundTo(model.appearance.halfHeight(id), 1);
  if (key === 'color') return toCssColor(branchColorOf(model, theme, id));
  if (key === 'text color')
    return toCssColor(resolveNodeColors(model, theme, id, branchColorOf(model, theme, id)).textColor);
  if (!/^position(\.[xyz])?$/.test(key) || !model.tree.isShown(id)) return undefined;
  const { x, y, z } = model.placement;
  const axes: Record<string, number> = { x: roundTo(x[id], 0), y: roundTo(y[id], 0), z: roundTo(z[id], 0) };
  return key === 'position' ? recordOf(axes) : axes[key.slice(-1)];
}

function linkDefault(model: PlacedWorld, link: LinkRecord, key: string, theme: Theme): Data | undefined {
  const tint = isChildLink(link) ? branchColorOf(model, theme, link.target) : theme.neutral;
  const { color, width, line, arrow } = resolveLinkStyle(model, theme, link, tint);
  return new Map<string, Data>(Object.entries({ color: toCssColor(color), width, line, arrow })).get(key);
}
