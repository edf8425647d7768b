/** Writes markup, which parse.ts reads back as the same words in the same styles. */
import { EMPHASES, mergeRuns, type Emphasis, type Run, type TextBlock } from './runs.ts';

export const EMPHASIS_MARKS: Readonly<Record<Emphasis, string>> = {
  bold: '**',
  italic: '*',
  strike: '~~',
  highlight: '==',
};

export function isCjk(character: string): boolean {
  return /[\u2e80-\u9fff\uac00-\ud7af\uff01-\uff60]/.test(character);
}

/** Escapes what could be read as markup inside a line. An underscore inside a word cannot. */
export function escapeInline(text: string): string {
  return text.replace(/[\\`*[\]<~$]|&(?=#?\w+;)|=(?==)|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu, '\\$&');
}

/** Escapes a URL for use between the parentheses of a link. */
export function escapeLinkUrl(url: string): string {
  const escaped = url.replace(/[\\<>]|&(?=#?\w+;)/g, '\\$&').replaceAll('\n', '%0A');
  return /[\s()]/.test(escaped) ? `<${escaped}>` : escaped;
}

/** Returns markup that reads as exactly this literal text. */
export function escapeLiteral(text: string): string {
  return writeRuns([{ text }]);
}

/** Writes a text that is one paragraph, of one line or several. */
export function writeRuns(runs: readonly Run[]): string {
  return writeMarkup([{ kind: 'paragraph', runs }]);
}

/** A heading or item that is the whole text, on one line, is written as a paragraph: see `parseMarkup`. */
export function writeMarkup(blocks: readonly TextBlock[]): string {
  const sources = blocks.map((block) =>
    block.kind === 'code' ? writeCodeBlock(block) : writeInline(block.runs),
  );
  if (sources.length === 1 && !sources[0].includes('\n')) return sources[0];
  /** Where the text of each enclosing list item starts. */
  const indents = [0];
  const lines = blocks.map((block, index) => {
    const source = sources[index];
    if (block.kind === 'code') return source;
    if (block.kind === 'heading') return `${'#'.repeat(block.level)} ${source.replaceAll('\n', ' ')}`;
    if (block.kind === 'paragraph') return escapeLineStarts(source);
    indents.splice(block.depth + 1);
    const start =
      ' '.repeat(indents[indents.length - 1]) + (block.number === undefined ? '- ' : `${block.number}. `);
    indents.push(start.length);
    return start + escapeLineStarts(source).replaceAll('\n', `\n${' '.repeat(start.length)}`);
  });
  return lines.join('\n');
}

/** Escapes what would start a heading or a list item. Formulas are skipped, since TeX has no escapes. */
function escapeLineStarts(source: string): string {
  return source.replace(
    /\\.|\$\$[^]*?\$\$|^([ \t]*)(?:([-+]|#{1,6})|(\d{1,9})([.)]))(?= )/gm,
    (whole, indent?: string, mark?: string, digits: string = '', stop?: string) =>
      indent === undefined ? whole : `${indent}${digits}\\${mark ?? stop}`,
  );
}

function writeCodeBlock({ runs, language = '' }: TextBlock & { kind: 'code' }): string {
  const code = runs.map(({ text }) => text).join('');
  const fence = backticksAround(code).padEnd(3, '`');
  return `${fence}${language}\n${code}\n${fence}`;
}

function backticksAround(code: string): string {
  return `${(code.match(/`+/g) ?? []).reduce((a, b) => (b.length > a.length ? b : a), '')}\``;
}

/** A stretch of the source. Plain text is escaped last, when its neighbours are known. */
type Piece = { readonly role: 'text' | 'verbatim' | 'open' | 'close'; text: string };

function writeInline(runs: readonly Run[]): string {
  const pieces = piecesOf(mergeRuns(runs.flatMap(splitAtLineBreaks)), EMPHASES, true);
  avoidAmbiguousStars(pieces);
  return pieces
    .map((piece, index) => (piece.role === 'text' ? escapeBetween(pieces, index) : piece.text))
    .join('');
}

/** Uses underscores where opening stars would be read as closing ones: after other stars, as in `***a*b*c***`. */
function avoidAmbiguousStars(pieces: readonly Piece[]): void {
  let depth = 0;
  let hasClosedInside = false;
  for (const [index, piece] of pieces.entries()) {
    if (piece.role === 'text' || piece.text[0] !== '*') continue;
    const before = pieces[index - 1] as Piece | undefined;
    const followsStars = before?.role === 'close' && before.text[0] === '*';
    if (piece.role === 'close') hasClosedInside = --depth > 0;
    else if (followsStars || (hasClosedInside && !/\s$/.test(before?.text ?? ''))) {
      const closing = pieces.find(
        ({ role, text }, at) => at > index && role === 'close' && text === piece.text,
      );
      piece.text = piece.text.replaceAll('*', '_');
      if (closing) closing.text = piece.text;
    } else depth++;
  }
}

/** Marks do not reach across a line break, where a blank line would end the paragraph between them. */
function splitAtLineBreaks(run: Run): Run[] {
  if (run.maths)
    return [{ ...run, text: run.maths === 'inline' ? run.text.replace(/\s*\n\s*/g, ' ') : run.text }];
  return run.text.split(/(\n)/).map((text) => (text === '\n' ? { text } : { ...run, text }));
}

/** Wraps the longest stretch that shares a style first, so that marks nest. */
function piecesOf(runs: readonly Run[], emphases: readonly Emphasis[], mayLink: boolean): Piece[] {
  const pieces: Piece[] = [];
  const add = (...added: Piece[]): void => {
    for (const piece of added) {
      const last = pieces.at(-1);
      if (piece.role === 'text' && last?.role === 'text') last.text += piece.text;
      else if (piece.text !== '') pieces.push(piece);
    }
  };
  for (let start = 0; start < runs.length;) {
    const run = runs[start];
    const endOf = (key: Emphasis | 'link'): number => {
      let end = start;
      while (run[key] && runs[end]?.[key] === run[key]) end++;
      return end;
    };
    const keys = [...emphases, ...(mayLink ? (['link'] as const) : [])].filter((key) => run[key]);
    const key = keys.toSorted((a, b) => endOf(b) - endOf(a)).at(0);
    const inside = runs.slice(start, key ? endOf(key) : start + 1);
    start += inside.length;
    if (!key) add(pieceOf(run));
    else if (key === 'link') {
      const address: Piece = { role: 'verbatim', text: `](${escapeLinkUrl(run.link ?? '')})` };
      add({ role: 'verbatim', text: '[' }, ...piecesOf(inside, emphases, false), address);
    } else {
      const others = emphases.filter((each) => each !== key);
      add(...enclose(piecesOf(inside, others, mayLink), EMPHASIS_MARKS[key]));
    }
  }
  return pieces;
}

/** A mark must touch a word, so spaces at either end stay outside. */
function enclose(pieces: Piece[], mark: string): Piece[] {
  const takeSpace = (piece: Piece, trim: (text: string) => string, atStart: boolean): Piece => {
    const kept = piece.role === 'text' ? trim(piece.text) : piece.text;
    const space = atStart
      ? piece.text.slice(0, piece.text.length - kept.length)
      : piece.text.slice(kept.length);
    piece.text = kept;
    return { role: 'text', text: space };
  };
  const before = takeSpace(pieces[0], (text) => text.trimStart(), true);
  const after = takeSpace(pieces[pieces.length - 1], (text) => text.trimEnd(), false);
  if (pieces.every(({ text }) => text === '')) return [before, after];
  return [before, { role: 'open', text: mark }, ...pieces, { role: 'close', text: mark }, after];
}

function pieceOf({ text, code, maths }: Run): Piece {
  if (maths) return { role: 'verbatim', text: maths === 'inline' ? `$${text.trim()}$` : `$$${text}$$` };
  if (!code) return { role: 'text', text };
  const ticks = backticksAround(text);
  const space = /^`|`$|^ .*\S.* $/.test(text) ? ' ' : '';
  return { role: 'verbatim', text: ticks + space + text + space + ticks };
}

/**
 * Escapes a text so that the marks beside it still work. Markdown ignores a mark that has a letter on its outer side and
 * punctuation on its inner side, as in `**a.**b`. Such a letter is written as an entity.
 */
function escapeBetween(pieces: readonly Piece[], index: number): string {
  const characters = Array.from(pieces[index].text);
  const [before, after] = [pieces[index - 1] as Piece | undefined, pieces[index + 1] as Piece | undefined];
  const isLetter = (character: string): boolean => !/[\s\p{P}\p{S}]/u.test(character);
  const breaksMark = (outer: string, step: 1 | -1): boolean => {
    const [mark, inner, beyond] = [1, 2, 3].map((distance) => pieces[index + distance * step]);
    const inside = Array.from(inner.text).at(Math.min(0, step)) ?? '';
    if (!isLetter(outer) || mark.text[0] === '_') return isLetter(outer);
    // A lone letter inside may itself have become an entity.
    const isPunctuation = !isLetter(inside) || (inner.text === inside && beyond.role === mark.role);
    return isPunctuation && !isCjk(outer) && !(isCjk(inside) && !isLetter(inside));
  };
  const toEntity = (character = ''): string => character && `&#${character.codePointAt(0)};`;
  const [first, last] = [characters[0], characters[characters.length - 1]];
  const hidesFirst =
    (before?.role === 'close' && breaksMark(first, -1)) ||
    (before?.role === 'verbatim' && before.text.endsWith('$') && /\d/.test(first));
  const hidesLast = after?.role === 'open' && breaksMark(last, 1);
  const start = hidesFirst ? toEntity(characters.shift()) : '';
  const end = hidesLast ? toEntity(characters.pop()) : '';
  let text = escapeInline(characters.join(''));
  if (before?.text === '==') text = text.replace(/^=/, '&#61;');
  if (after?.text === '==') text = text.replace(/=$/, '&#61;');
  if (after?.text === '~~') text = text.replace(/\\~$/, '&#126;');
  if (after?.text === '[') text = text.replace(/!$/, '\\!');
  return start + text + end;
}
