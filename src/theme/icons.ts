/** Paths to be stroked with round caps. */
const STROKED = {
  todo: 'M4.5 2h7A2.5 2.5 0 0 1 14 4.5v7a2.5 2.5 0 0 1-2.5 2.5h-7A2.5 2.5 0 0 1 2 11.5v-7A2.5 2.5 0 0 1 4.5 2z',
  done: 'M14 8.5v3a2.5 2.5 0 0 1-2.5 2.5h-7A2.5 2.5 0 0 1 2 11.5v-7A2.5 2.5 0 0 1 4.5 2H10M5.3 7.6 8 10.4l6-7.2',
  note: 'M3 4h10M3 8h10M3 12h6',
  url: 'M4.5 11.5l7-7M5.8 4.2h6v6',
  plus: 'M8 3.5v9M3.5 8h9',
  minus: 'M4 8h8',
  function: 'M11.4 3.2c-1.9-.6-2.7.4-3 2l-.9 5.6c-.3 1.6-1.1 2.6-3 2M5.6 6.8h5',
  error: 'M8 3.5v5.3M8 12.2v.1',
  more: 'M3 8h.1M8 8h.1M13 8h.1',
  unknown:
    'M2 4.5V4a2 2 0 0 1 2-2h.5M11.5 2h.5a2 2 0 0 1 2 2v.5M14 11.5v.5a2 2 0 0 1-2 2h-.5M4.5 14H4a2 2 0 0 1-2-2v-.5M6.2 6.3a1.8 1.8 0 1 1 2.7 1.5c-.6.4-.9.6-.9 1.1M8 11.3v.1',
} as const;

/** A ring round a pie of so many eighths. */
function progressPath(eighths: number): string {
  const ring = 'M8 1a7 7 0 0 0 0 14A7 7 0 0 0 8 1zm0 1.3a5.7 5.7 0 0 1 0 11.4A5.7 5.7 0 0 1 8 2.3z';
  const angle = (eighths * Math.PI) / 4;
  const end = `${(8 + 4.7 * Math.sin(angle)).toFixed(2)} ${(8 - 4.7 * Math.cos(angle)).toFixed(2)}`;
  return eighths === 0 ? ring : `${ring}M8 8V3.3A4.7 4.7 0 ${eighths > 4 ? 1 : 0} 1 ${end}z`;
}

/** Paths to be filled: the glyphs of markers, which fit in a disc. */
const FILLED = {
  flag: 'M4.2 3.2h1.3v.4h7.3l-1.9 2.9 1.9 2.9H5.5v4H4.2z',
  star: 'M8 1.7l1.9 3.8 4.1.6-3 2.9.7 4.2L8 11.2l-3.7 2L5 9 2 6.1l4.1-.6z',
  person:
    'M8 2.4a2.7 2.7 0 0 1 0 5.4 2.7 2.7 0 0 1 0-5.4zM3.4 12c.4-2.3 2.3-3.4 4.6-3.4s4.2 1.1 4.6 3.4a6.1 6.1 0 0 1-9.2 0z',
  tag: 'M8 2a6 6 0 0 1 0 12A6 6 0 0 1 8 2z',
  progress0: progressPath(0),
  progress1: progressPath(1),
  progress2: progressPath(2),
  progress3: progressPath(3),
  progress4: progressPath(4),
  progress5: progressPath(5),
  progress6: progressPath(6),
  progress7: progressPath(7),
  progress8: 'M8 1a7 7 0 0 0 0 14A7 7 0 0 0 8 1zm3 3.9 1.2 1.2-5.2 5.4-3.2-3.2L5 7.1l2 2z',
} as const;

/** SVG paths in a square of side ICON_GRID. */
export const ICONS = { ...STROKED, ...FILLED };

export type IconName = keyof typeof ICONS;

export function isFilledIcon(icon: IconName): boolean {
  return icon in FILLED;
}

export const ICON_GRID = 16;
export const ICON_STROKE = 1.6;
