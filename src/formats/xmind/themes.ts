/** Converts between a sheet's theme, which has a style for each role of topic, and the nearest of Thinker's themes. */
import { THEME_NAMES, type ThemeName } from '../../meta/theme-names.ts';
import { isBlock, type Data } from '../../syntax/data.ts';
import { contrastRatio, parseColorOver, readableTextColor, toCssColor } from '../../theme/theme.ts';
import { THEMES } from '../../theme/themes.ts';
import { fieldAt } from '../json/read.ts';
import type { Report } from '../report.ts';
import { OWN_PROVIDER, readExtension } from './extensions.ts';
import {
  BRANCH_ROUTES,
  colorOf,
  FONT_FAMILIES,
  fontOf,
  NO_STYLE,
  ownStyle,
  SHAPES,
  styleFrom,
  toStyle,
  type Style,
} from './style.ts';

/** XMind's names for the parts that a theme styles. */
export type TopicRole = `${'central' | 'main' | 'sub' | 'floating' | 'summary' | 'callout'}Topic`;
type Part = TopicRole | 'map' | 'boundary' | 'relationship';

export const WHITE = 0xffffff;

export interface SheetTheme {
  /** Thinker's theme. Undefined means the standard one. */
  readonly name: ThemeName | undefined;
  /** Whether the sheet has a theme of XMind's, whose look must be given to its topics. */
  readonly isForeign: boolean;
  /** The colours that main branches take in turn, if any. */
  readonly branchColors: readonly string[];
  readonly styleOf: (part: Part) => Style;
}

/** Whether a colour is too light for a line on a white page. */
export function isPale(color: string): boolean {
  return contrastRatio(parseColorOver(color, WHITE) ?? WHITE, WHITE) < 1.35;
}

/** Returns the shape that a style draws, or undefined for one that Thinker lacks. */
export function shapeOf(style: Style, role: TopicRole): string | undefined {
  const className = style['shape-class'];
  const shape = className ? SHAPES.read(className) : role === 'subTopic' ? 'line' : 'box';
  const hasNoFill = style['svg:fill'] !== undefined && !fillOf(style);
  return hasNoFill && !hasBorder(style) && shape !== 'line' ? 'text' : shape;
}

export function fillOf(style: Style): string | undefined {
  return style['fill-pattern'] === 'none' ? undefined : colorOf(style['svg:fill']);
}

export function hasBorder(style: Style): boolean {
  return parseFloat(style['border-line-width'] ?? '1') > 0;
}

/** A world has one theme, so each sheet after the first is given that of the `first`. */
export function readTheme(sheet: Data, first: SheetTheme | undefined, report: Report): SheetTheme {
  const theme = fieldAt(sheet, 'theme');
  const written = readExtension(fieldAt(sheet, 'rootTopic'), OWN_PROVIDER, 'theme');
  const isOwn = written !== undefined && fieldAt(theme, 'id') === ownThemeId(written);
  const parts = isBlock(theme) && !isOwn ? theme.entries.filter(({ value }) => isBlock(value)) : [];
  const styles = new Map(parts.map(({ key, value }) => [key, styleFrom(fieldAt(value, 'properties'))]));
  const styleOf = (part: Part): Style => styles.get(part) ?? NO_STYLE;
  const isForeign = styles.size > 0;

  const sheetStyle = { ...styleOf('map'), ...ownStyle(sheet) };
  const background = parseColorOver(colorOf(sheetStyle['svg:fill']), WHITE) ?? WHITE;
  if (contrastRatio(background, WHITE) > 1.15 || sheetStyle.background)
    report.skipped('backgrounds of sheets');
  const colors = sheetStyle['multi-line-colors'] ?? styleOf('centralTopic')['multi-line-colors'] ?? '';
  const name = isForeign ? nearestTheme(styleOf('subTopic')) : THEME_NAMES.find((each) => each === written);
  return {
    name: first ? first.name : name,
    isForeign,
    branchColors: colors.split(/\s+/).flatMap((color) => colorOf(color) ?? []),
    styleOf,
  };
}

/** Most topics are subtopics, so their style decides. */
function nearestTheme(subtopic: Style): ThemeName | undefined {
  if (fontOf(subtopic['fo:font-family']) === 'hand') return 'sketch';
  if (shapeOf(subtopic, 'subTopic') === 'line') return 'classic';
  return (BRANCH_ROUTES.read(subtopic['line-class']) ?? 'elbow') === 'elbow' ? 'office' : undefined;
}

/** Choosing another theme in XMind replaces this id. */
function ownThemeId(name: string): string {
  return `${OWN_PROVIDER}-${name}`;
}

/** Returns a sheet's `theme` for one of Thinker's, in its light colours. */
export function writeTheme(themeName: string | undefined): object | undefined {
  const name = THEME_NAMES.find((each) => each === themeName);
  if (!name) return undefined;
  const { palettes, levels, font } = THEMES[name];
  const { background, surface, text, title, branches } = palettes.light;
  const id = ownThemeId(name);
  const styleAt = (depth: number): object | undefined => {
    const [{ shape, fill }, below] = [levels[depth], levels[depth + 1]];
    const isUnboxed = shape === 'line' || shape === 'text';
    const isSolid = fill === 'solid' && !isUnboxed;
    // A fill that is `inherited` has the branch's colour.
    const solidFill = depth === 0 ? toCssColor(title) : 'inherited';
    const solidText = depth === 0 ? toCssColor(readableTextColor(title)) : 'inherited';
    return toStyle(`${id}-${depth}`, {
      'shape-class': SHAPES.write(shape),
      'svg:fill': isUnboxed ? 'none' : isSolid ? solidFill : toCssColor(surface),
      'fo:color': isSolid ? solidText : toCssColor(text),
      'fo:font-family': FONT_FAMILIES[font],
      'line-class': BRANCH_ROUTES.write(below.route ?? 'curve'),
    });
  };
  const map = { 'svg:fill': toCssColor(background), 'multi-line-colors': branches.map(toCssColor).join(' ') };
  return { id, map: toStyle(id, map), centralTopic: styleAt(0), mainTopic: styleAt(1), subTopic: styleAt(2) };
}
