/** Converts between markup and a topic's title, with its styled pieces ("attributed title") and its one equation. */
import { parseMarkup } from '../../markup/parse.ts';
import type { Run, RunStyle } from '../../markup/runs.ts';
import type { Data } from '../../syntax/data.ts';
import { normalizeLineEnds } from '../decoding/line-ends.ts';
import { itemsAt, textAt } from '../json/read.ts';
import { flattenBlocks, setRichText } from '../markup/rich-text.ts';
import { Report } from '../report.ts';
import type { Topic } from '../topics/topic.ts';
import { extensionContent, MATHS_PROVIDER, OWN_PROVIDER, readExtension } from './extensions.ts';
import { colorOf, FONT_FAMILIES, fontOf, ownStyle, styleFrom, type Style } from './style.ts';

const HIGHLIGHT_COLOR = '#FFF3A3';

export function joinFields(pieces: readonly Data[], key: string): string {
  return pieces.map((piece) => textAt(piece, key) ?? '').join('');
}

export function plainTitle(data: Data | undefined): string {
  return textAt(data, 'title') || joinFields(itemsAt(data, 'attributedTitle'), 'text');
}

/** Returns the TeX of a topic's equation. */
export function equationOf(data: Data | undefined): string | undefined {
  const tex =
    textAt(extensionContent(data, MATHS_PROVIDER), 'content') ??
    readExtension(data, MATHS_PROVIDER, 'content');
  return tex?.trim() || undefined;
}

function emphasesOf(style: Style): RunStyle {
  const weight = style['fo:font-weight'];
  return {
    bold: weight === 'bold' || Number(weight) >= 600,
    italic: style['fo:font-style'] === 'italic',
    strike: style['fo:text-decoration']?.includes('line-through'),
    highlight: colorOf(style['fo:background-color']) !== undefined,
  };
}

/** Sets a topic's text. It gets `markup` only if it has formatting or an equation. */
export function readTitle(topic: Topic, data: Data | undefined, report: Report): void {
  const title = plainTitle(data);
  const source = readExtension(data, OWN_PROVIDER, 'markup');
  if (source !== undefined) {
    const kept = { text: source, markup: 'markdown' } as const;
    const written = writeTitle(kept, new Report());
    // The title may have been edited in XMind since.
    if (written.title === title && written.tex === equationOf(data)) {
      Object.assign(topic, kept);
      return;
    }
  }
  const pieces = itemsAt(data, 'attributedTitle');
  const base = ownStyle(data);
  // Other tools change the title and leave the pieces as they were.
  const spans: Style[] = joinFields(pieces, 'text') === title ? pieces.map(styleFrom) : [{ text: title }];
  const runs = spans.map((span): Run => {
    const code = fontOf(span['fo:font-family']) === 'mono' && !span.text?.includes('\n');
    return {
      ...emphasesOf({ ...base, ...span }),
      code,
      link: span.href,
      text: normalizeLineEnds(span.text ?? ''),
    };
  });
  const differs = (key: string): boolean => spans.some((span) => (span[key] ?? base[key]) !== base[key]);
  if (differs('fo:color') || differs('fo:font-size'))
    report.skipped('colours and sizes of words inside texts');
  if ([base, ...spans].some((style) => style['fo:text-decoration']?.includes('underline')))
    report.skipped('underlines');

  const equation = equationOf(data);
  const shown = runs.filter(({ text }) => text !== '');
  if (equation) shown.push({ text: title === '' ? '' : '\n' }, { text: equation, maths: 'display' });
  setRichText(topic, { blocks: [{ kind: 'paragraph', runs: shown }] }, report);
}

export interface WrittenTitle {
  readonly title: string;
  readonly attributedTitle?: object[];
  /** What the whole title shares, for the topic's style. */
  readonly style?: Style;
  /** Of its equation. */
  readonly tex?: string;
  /** The markup, if the rest cannot say all of it. */
  readonly source?: string;
}

export function writeTitle({ text, markup }: Pick<Topic, 'text' | 'markup'>, report: Report): WrittenTitle {
  if (!markup) return { title: text };
  const blocks = parseMarkup(text);
  const runs = flattenBlocks(blocks, report);
  const tex = takeEquation(runs);
  const hasFormulas = runs.some(({ maths }) => maths);
  if (hasFormulas) report.changed('formulas inside texts, written as TeX');
  const pieces = runs.map((run) => ({
    text: run.maths ? `$${run.text}$` : run.text,
    style: styleOfRun(run),
  }));
  const styles = new Set(
    pieces.filter((piece) => piece.text !== '\n').map(({ style }) => JSON.stringify(style)),
  );
  const isUniform = styles.size <= 1 && !runs.some(({ link, code, highlight }) => link || code || highlight);
  return {
    title: pieces.map((piece) => piece.text).join(''),
    attributedTitle: isUniform ? undefined : pieces.map((piece) => ({ text: piece.text, ...piece.style })),
    style: isUniform ? pieces.find((piece) => piece.text !== '\n')?.style : undefined,
    tex,
    source: hasFormulas || blocks.some(({ kind }) => kind !== 'paragraph') ? text : undefined,
  };
}

/** Removes a formula that is the whole last line, with the line break before it, and returns its TeX. */
function takeEquation(runs: Run[]): string | undefined {
  const [before, last] = [runs.at(-2), runs.at(-1)];
  if (!last?.maths || (before && (before.maths || !before.text.endsWith('\n')))) return undefined;
  runs.splice(-2);
  if (before && before.text !== '\n') runs.push({ ...before, text: before.text.slice(0, -1) });
  return last.text;
}

function styleOfRun({ bold, italic, strike, highlight, code, link }: Run): Style {
  return {
    'fo:font-weight': bold ? 'bold' : undefined,
    'fo:font-style': italic ? 'italic' : undefined,
    'fo:text-decoration': strike ? 'line-through' : undefined,
    'fo:background-color': highlight ? HIGHLIGHT_COLOR : undefined,
    'fo:font-family': code ? FONT_FAMILIES.mono : undefined,
    href: link,
  };
}
