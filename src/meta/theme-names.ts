/** The values of a title's `theme`, in the order in which they are offered. theme/themes.ts says how each looks. */
export const THEME_NAMES = [
  'standard',
  'classic',
  'office',
  'poster',
  'garden',
  'sketch',
  'blueprint',
  'print',
] as const;

export type ThemeName = (typeof THEME_NAMES)[number];
