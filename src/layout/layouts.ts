/** The table of layouts. To add one, write a module that exports a `LayoutDefinition`, and list it here. */
import { directionOf, layoutIndexOf, type BranchContext } from './branch-context.ts';
import type { LayoutDefinition, Spine } from './definition.ts';
import { ALL_AROUND } from './direction.ts';
import { FLOW_DOWN_LAYOUT, FLOW_LAYOUT } from './flow/flow-layouts.ts';
import { RADIAL_LAYOUT } from './radial/radial-layout.ts';
import { FISHBONE_LAYOUT, LIST_LAYOUT, RIB_LAYOUT, TIMELINE_LAYOUT } from './spine/spine-layouts.ts';
import { LEFT_LAYOUT, RIGHT_LAYOUT, SIDES_LAYOUT, TREE_LAYOUT, UP_LAYOUT } from './tidy/tidy-layouts.ts';
import { WEB_LAYOUT } from './web/web-layout.ts';

/** In the order of menus. A key is the layout's name, which documents store as a `layout` property. */
export const LAYOUTS = {
  radial: RADIAL_LAYOUT,
  sides: SIDES_LAYOUT,
  right: RIGHT_LAYOUT,
  left: LEFT_LAYOUT,
  tree: TREE_LAYOUT,
  up: UP_LAYOUT,
  list: LIST_LAYOUT,
  timeline: TIMELINE_LAYOUT,
  fishbone: FISHBONE_LAYOUT,
  web: WEB_LAYOUT,
  flow: FLOW_LAYOUT,
  'flow down': FLOW_DOWN_LAYOUT,
} as const;

export type LayoutName = keyof typeof LAYOUTS;
export const DEFAULT_LAYOUT: LayoutName = 'radial';
export const LAYOUT_NAMES = Object.keys(LAYOUTS) as readonly LayoutName[];
const labels = LAYOUT_NAMES.map((name) => [name, LAYOUTS[name].label]);
export const LAYOUT_LABELS = Object.fromEntries(labels) as Readonly<Record<LayoutName, string>>;
/** The named layouts in their order, then those that are only ever a `childLayout`. */
export const LAYOUTS_BY_INDEX: readonly LayoutDefinition[] = [...Object.values(LAYOUTS), RIB_LAYOUT];

export function definitionOf(context: BranchContext): LayoutDefinition {
  return LAYOUTS_BY_INDEX[layoutIndexOf(context)];
}

export function spineOf(
  context: BranchContext,
  dimensions: 2 | 3,
  hasOnlyLeaves: boolean,
): Spine | undefined {
  const { spine } = definitionOf(context);
  return dimensions === 3 && spine?.isForLeavesIn3D && !hasOnlyLeaves ? undefined : spine;
}

export function isTwoSided(context: BranchContext): boolean {
  return directionOf(context) === ALL_AROUND && definitionOf(context).hasTwoSides === true;
}
