export const LAYOUT_NAMES = ['radial', 'sides', 'tree', 'web'] as const;
export type LayoutName = (typeof LAYOUT_NAMES)[number];

export const LAYOUT_LABELS: Readonly<Record<LayoutName, string>> = {
  radial: 'Radial',
  sides: 'Sides',
  tree: 'Tree',
  web: 'Web',
};
