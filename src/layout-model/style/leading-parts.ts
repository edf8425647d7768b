/** The row that stands before a node's text: its checkbox or ƒ, its icons, and its number. */
import { ownIcon } from '../../theme/foreign-icons.ts';
import type { IconName } from '../../theme/icons.ts';
import { MARKERS, type Marker } from '../../theme/markers.ts';
import type { FontMetrics } from '../text/font-metrics.ts';

export type LeadingPartContent =
  | { readonly kind: 'marker'; readonly marker: Marker }
  | { readonly kind: 'emoji' | 'number'; readonly text: string; readonly rightToLeft: boolean };

interface LeadingContent {
  readonly leadingIcon?: IconName;
  readonly icons?: readonly string[];
  readonly number?: string;
}

type Place = Readonly<{ x: number; y: number; width: number; height: number }>;
type LeadingPart = Place & (LeadingPartContent | { readonly kind: 'icon'; readonly icon: IconName });

/** In ems. */
const ICON_SIZE = 1.2;
const WORD_MARKER_WIDTH = 2.1;
const GAP = 0.3;
/** The inspector shows the rest. */
const MAX_ICONS = 12;

/**
 * Returns the row's parts, with x growing from 0 in the text's direction, and its width with the gap before the text.
 * y is 0 at the middle of the text's lines. A row with a number stands by the first line.
 */
export function leadingParts(
  { leadingIcon, icons = [], number }: LeadingContent,
  fontSize: number,
  { firstLineY, rightToLeft }: { readonly firstLineY: number; readonly rightToLeft: boolean },
  metrics: FontMetrics,
): { parts: LeadingPart[]; width: number } {
  const parts: LeadingPart[] = [];
  let width = 0;
  const nextPlace = (widthInEms: number, heightInEms = 1): Place => {
    const x = width + (widthInEms * fontSize) / 2;
    width += (widthInEms + GAP) * fontSize;
    return { x, y: number ? firstLineY : 0, width: widthInEms * fontSize, height: heightInEms * fontSize };
  };

  if (leadingIcon) parts.push({ kind: 'icon', icon: leadingIcon, ...nextPlace(1) });
  for (const name of icons.slice(0, MAX_ICONS)) {
    const own = ownIcon(name);
    const marker = MARKERS.get(own ?? '');
    if (marker) {
      const isWord = 'text' in marker && marker.text.length > 1;
      parts.push({ kind: 'marker', marker, ...nextPlace(isWord ? WORD_MARKER_WIDTH : ICON_SIZE, ICON_SIZE) });
    } else if (own)
      parts.push({ kind: 'emoji', text: inColor(own), rightToLeft: false, ...nextPlace(ICON_SIZE) });
    else parts.push({ kind: 'icon', icon: 'unknown', ...nextPlace(ICON_SIZE, ICON_SIZE) });
  }
  if (icons.length > MAX_ICONS) parts.push({ kind: 'icon', icon: 'more', ...nextPlace(1) });
  if (number) parts.push({ kind: 'number', text: number, rightToLeft, ...nextPlace(metrics.width(number)) });
  return { parts, width };
}

/** Adds the selector that passes over a text font's black and white form of an emoji. */
function inColor(emoji: string): string {
  return emoji.replace(/^.$/u, '$&\ufe0f');
}
