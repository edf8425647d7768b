/** The style that HTML tags, their old attributes and inline CSS give to the words inside them. */
import type { RunStyle } from '../../markup/runs.ts';
import { formatHex, parseColor } from '../../meta/color.ts';
import type { Topic } from '../topics/topic.ts';
import { FORMULA_TAG, type HtmlAttributes } from './html.ts';

export interface HtmlStyle extends RunStyle, Pick<Topic, 'textColor' | 'textAlign' | 'textDirection'> {
  readonly typeface?: string;
  readonly size?: string;
  readonly isUnderlined?: boolean;
  readonly script?: 'sub' | 'sup';
}

const TAGS_BY_STYLE: readonly (readonly [tags: string, style: HtmlStyle])[] = [
  ['b strong th', { bold: true }],
  ['i em cite var', { italic: true }],
  ['s del strike', { strike: true }],
  [FORMULA_TAG, { maths: 'inline' }],
  ['mark', { highlight: true }],
  ['code tt kbd samp', { code: true }],
  ['u ins', { isUnderlined: true }],
  ['sub', { script: 'sub' }],
  ['sup', { script: 'sup' }],
  ['small', { size: 'smaller' }],
  ['big', { size: 'larger' }],
  ['center', { textAlign: 'center' }],
];
const STYLE_BY_TAG = new Map(
  TAGS_BY_STYLE.flatMap(([tags, style]) => tags.split(' ').map((tag) => [tag, style] as const)),
);
/** A background this light in every channel is the page's. */
const NEAR_WHITE = 0xe8;
/** A text colour this dark in every channel is the usual one. */
const NEAR_BLACK = 0x11;

/** CSS wins over the tag, as in the `<b style="font-weight:normal">` that Google Docs puts round all that it copies. */
export function styleInside(outer: HtmlStyle, tag: string, attributes: HtmlAttributes): HtmlStyle {
  const css = parseDeclarations(attributes.style ?? '');
  const [weight, slant] = [css.get('font-weight'), css.get('font-style')];
  const decoration = css.get('text-decoration') ?? css.get('text-decoration-line') ?? '';
  const background = parseColor(css.get('background-color') ?? css.get('background') ?? '');
  const color = css.get('color') ?? (tag === 'font' ? attributes.color : undefined);
  const align = css.get('text-align') ?? (tag === 'img' ? undefined : attributes.align?.toLowerCase());
  const direction = css.get('direction') ?? attributes.dir?.toLowerCase();
  const typeface = css.get('font-family') ?? attributes.face;
  const size = css.get('font-size') ?? (tag === 'font' ? attributes.size : undefined);
  const isMarked = background && background[3] > 0 && Math.min(...background.slice(0, 3)) < NEAR_WHITE;
  return {
    ...outer,
    ...STYLE_BY_TAG.get(tag),
    ...(tag === 'a' && attributes.href && { link: attributes.href }),
    ...(weight && { bold: weight.startsWith('bold') || Number(weight) >= 600 }),
    ...(slant && { italic: slant !== 'normal' }),
    ...(decoration.includes('line-through') && { strike: true }),
    ...(decoration.includes('underline') && { isUnderlined: true }),
    ...(isMarked && (tag === 'span' || tag === 'font') && { highlight: true }),
    // Workflowy names its colours by classes.
    ...(/^colored b?c-/.test(attributes.class ?? '') && { highlight: true }),
    ...(color && { textColor: unusualTextColor(color) }),
    ...((align === 'left' || align === 'center' || align === 'right') && { textAlign: align }),
    ...((direction === 'ltr' || direction === 'rtl') && { textDirection: direction }),
    ...(typeface && { typeface }),
    ...(size && { size }),
  };
}

function parseDeclarations(style: string): Map<string, string> {
  const declarations = style
    .toLowerCase()
    .split(';')
    .map((declaration) => declaration.split(':'));
  return new Map(declarations.map(([name, value = '']) => [name.trim(), value.trim()]));
}

/** Returns undefined for black, which other tools write where the author chose no colour. */
export function unusualTextColor(css: string | undefined): string | undefined {
  const color = parseColor(css ?? '');
  return color && Math.max(...color.slice(0, 3)) > NEAR_BLACK ? formatHex(color) : undefined;
}
