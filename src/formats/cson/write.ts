import { isBlock, textOf, type Block, type Comments, type Data, type Entry } from '../../syntax/data.ts';
import type { Report } from '../report.ts';

const INDENT = '  ';
const ESCAPES: Partial<Record<string, string>> = { '\n': 'n', '\r': 'r', '\t': 't', "'": "'", '\\': '\\' };

export function writeCson(data: Data, report: Report, endComments: Comments = []): string {
  const lines: string[] = [];
  /** A stack of entries still to write, and between them the lines that close their brackets. */
  const stack: (string | { entry: Entry; indent: string })[] = [];
  const schedule = (entries: readonly Entry[], indent: string): void => {
    for (const entry of entries.toReversed()) stack.push({ entry, indent });
  };
  if (isBlock(data) && data.kind === 'record' && data.entries.length > 0) schedule(data.entries, '');
  else schedule([{ key: null, value: data }], '');

  for (let next = stack.pop(); next !== undefined; next = stack.pop()) {
    if (typeof next === 'string') {
      lines.push(next);
      continue;
    }
    const { entry, indent } = next;
    const { key, value } = entry;
    for (const comment of entry.comments ?? []) lines.push(indent + lineComment(comment));
    const start = key === null ? indent : `${indent}${/^[A-Za-z$_][\w$]*$/.test(key) ? key : quote(key)}: `;
    if (!isBlock(value)) {
      lines.push(start + (typeof value === 'string' ? quote(value) : textOf(value)));
      continue;
    }
    const entries = writableEntries(value, report);
    const [opening, closing] = value.kind === 'list' ? '[]' : '{}';
    if (entries.length === 0) lines.push(start + opening + closing);
    else if (value.kind === 'record' && key !== null) lines.push(start.trimEnd());
    else {
      lines.push(start + opening);
      stack.push(indent + closing);
    }
    schedule(entries, indent + INDENT);
  }
  return `${lines.concat(endComments.map(lineComment)).join('\n')}\n`;
}

/** `###` would open one of CoffeeScript's block comments. */
function lineComment(comment: string): string {
  return comment.replace(/^###/, '# ##');
}

function writableEntries({ kind, entries }: Block, report: Report): readonly Entry[] {
  if (kind === 'record') return entries;
  const items = entries.filter(({ key }) => key === null);
  report.skipped('properties of lists, which CSON cannot hold', entries.length - items.length);
  return items;
}

/** Single quotes, because CoffeeScript would run `#{…}` in double ones. */
function quote(text: string): string {
  const escaped = text.replace(
    /['\\\p{Cc}\p{Cs}\u2028\u2029]/gu,
    (character) => '\\' + (ESCAPES[character] ?? `u${character.charCodeAt(0).toString(16).padStart(4, '0')}`),
  );
  return `'${escaped}'`;
}
