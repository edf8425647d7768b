/** SVG paths in a square of side ICON_GRID, to be stroked with round caps. */
export const ICONS = {
  todo: 'M4.5 2h7A2.5 2.5 0 0 1 14 4.5v7a2.5 2.5 0 0 1-2.5 2.5h-7A2.5 2.5 0 0 1 2 11.5v-7A2.5 2.5 0 0 1 4.5 2z',
  done: 'M14 8.5v3a2.5 2.5 0 0 1-2.5 2.5h-7A2.5 2.5 0 0 1 2 11.5v-7A2.5 2.5 0 0 1 4.5 2H10M5.3 7.6 8 10.4l6-7.2',
  note: 'M3 4h10M3 8h10M3 12h6',
  url: 'M4.5 11.5l7-7M5.8 4.2h6v6',
  plus: 'M8 3.5v9M3.5 8h9',
  minus: 'M4 8h8',
  function: 'M11.4 3.2c-1.9-.6-2.7.4-3 2l-.9 5.6c-.3 1.6-1.1 2.6-3 2M5.6 6.8h5',
  error: 'M8 3.5v5.3M8 12.2v.1',
} as const;

export type IconName = keyof typeof ICONS;

export const ICON_GRID = 16;
export const ICON_STROKE = 1.6;
