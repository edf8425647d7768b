/** Markers are the icons that Thinker draws itself. Files keep their names, so none may be renamed. */
import type { IconName } from './icons.ts';
import type { Color } from './theme.ts';

type MarkerLook =
  /** White text on a coloured disc or pill. */
  | { readonly text: string }
  /** A coloured glyph on a white disc. */
  | { readonly glyph: IconName };

export type Marker = MarkerLook & {
  /** A node has one marker of each family: setting another replaces it. */
  readonly family: string;
  /** Its name for people. */
  readonly label: string;
  readonly color: Color;
};

/** Each has AA contrast with white, except yellow and orange, which never lie under text. */
const COLORS = {
  red: 0xd92d35,
  orange: 0xf07f13,
  yellow: 0xe5b000,
  green: 0x14864a,
  blue: 0x2569e0,
  purple: 0x8747d6,
  gray: 0x6b7280,
} as const;

const PRIORITY_COLORS = [COLORS.red, 0xc2550a, COLORS.blue, COLORS.purple, COLORS.green, 0x0b7f91];

/** From none done to all done, in eighths. */
const TASK_STEPS = [
  'start',
  'eighth',
  'quarter',
  'three-eighths',
  'half',
  'five-eighths',
  'three-quarters',
  'seven-eighths',
  'done',
];
const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);
const DAYS = 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' ');

function* listMarkers(): Generator<[string, Marker]> {
  for (let rank = 1; rank <= 9; rank++) {
    const color = PRIORITY_COLORS[rank - 1] ?? COLORS.gray;
    yield [`priority-${rank}`, { family: 'priority', label: `Priority ${rank}`, color, text: `${rank}` }];
  }
  for (const [eighths, step] of TASK_STEPS.entries()) {
    const progress =
      eighths === 0 ? 'not started' : eighths === 8 ? 'done' : `${step.replace('-', ' ')} done`;
    const glyph = `progress${eighths}` as IconName;
    yield [`task-${step}`, { family: 'task', label: `Task ${progress}`, color: COLORS.green, glyph }];
  }
  for (const family of ['flag', 'star', 'person', 'tag'] as const)
    for (const [name, color] of Object.entries(COLORS)) {
      const label = `${name[0].toUpperCase()}${name.slice(1)} ${family}`;
      yield [`${family}-${name}`, { family, label, color, glyph: family }];
    }
  for (const [family, labels] of [
    ['month', MONTHS],
    ['day', DAYS],
  ] as const)
    for (const label of labels) {
      const text = label.slice(0, 3);
      yield [`${family}-${text.toLowerCase()}`, { family, label, color: COLORS.gray, text }];
    }
}

/**
 * By name: `priority-1` to `priority-9`; `task-start`, `task-eighth`, `task-quarter` and so on to `task-done`;
 * `flag-`, `star-`, `person-` and `tag-` with a colour; `month-jan` to `month-dec`; `day-mon` to `day-sun`.
 */
export const MARKERS: ReadonlyMap<string, Marker> = new Map(listMarkers());

const PICTOGRAPH = String.raw`\p{Extended_Pictographic}[\ufe0f\p{Emoji_Modifier}\u{e0020}-\u{e007f}]*`;
const ONE_EMOJI = new RegExp(
  String.raw`^(?:\p{RI}{2}|[#*\d]\ufe0f?\u20e3|${PICTOGRAPH}(?:\u200d${PICTOGRAPH})*)$`,
  'u',
);

/** Whether a text is exactly one emoji. */
export function isEmoji(text: string): boolean {
  return ONE_EMOJI.test(text);
}
