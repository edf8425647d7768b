/** The labels of a flowchart. They are those of a mindmap, but may also have icons and `\n`. */
import { ownIcon } from '../../theme/foreign-icons.ts';
import { errorAt } from '../errors.ts';
import type { Scanner } from '../graphs/scanner.ts';
import type { RichText } from '../markup/rich-text.ts';
import { readLabel, writeLabel } from '../mermaid/labels.ts';
import type { Report } from '../report.ts';
import type { Topic } from '../topics/topic.ts';

export interface Label {
  readonly source: string;
  readonly isMarkdown?: boolean;
}

const ICON = /\b(fa[bklrs]?):(fa-[\w-]+) ?/g;
const BREAK_OR_MATHS = /(\$\$.+?\$\$)|<br\s*\/?>|<\/br>|\\n/gi;
const BRACKET_PAIRS = ['[]', '()', '{}'];

/** Takes a text in quotes, if one follows. */
export function takeQuoted(scanner: Scanner): Label | undefined {
  return scanner.take(/\s*"/y) ? toLabel(scanner.takeUntil('"', '"')) : undefined;
}

export function toLabel(quoted: string): Label {
  const isMarkdown = quoted.length > 1 && quoted.startsWith('`') && quoted.endsWith('`');
  return { source: isMarkdown ? quoted.slice(1, -1) : quoted, isMarkdown };
}

/** Takes a label and one of its `closings`. Its `opening` was the last thing taken. */
export function takeLabel(scanner: Scanner, opening: string, closings: readonly string[]): Label {
  const offset = scanner.at - opening.length;
  const quoted = takeQuoted(scanner);
  const { text, at: start } = scanner;
  // Without quotes a label cannot hold its own kind of bracket, so a forgotten closing never swallows the next node.
  const brackets = BRACKET_PAIRS.find((pair) => closings[0].endsWith(pair[1])) ?? '\n';
  for (; !scanner.isAtEnd; scanner.at++) {
    const end = scanner.at;
    if (closings.some((closing) => scanner.skip(closing)))
      return { source: (quoted?.source ?? '') + text.slice(start, end), isMarkdown: quoted?.isMarkdown };
    if (brackets.includes(text[end])) break;
  }
  const advice = `end it with ${closings[0]}, and put a text that has brackets in quotes`;
  throw errorAt(text, offset, `This ${opening} is not closed`, advice);
}

export function readFlowchartLabel({ source, isMarkdown = false }: Label): {
  rich: RichText;
  icons: string[];
} {
  const icons: string[] = [];
  const lines = source
    .replace(ICON, (_, family: string, name: string) => {
      icons.push(ownIcon(`${family} ${name}`) ?? `${family} ${name}`);
      return '';
    })
    .replace(BREAK_OR_MATHS, (_, maths?: string) => maths ?? '\n')
    .trim()
    .split('\n');
  return { rich: readLabel(lines.map((line) => line.trim()).join('<br>'), isMarkdown), icons };
}

/** Returns a label in quotes. `icons` are the classes of Font Awesome's icons. */
export function writeFlowchartLabel(
  caption: Pick<Topic, 'text' | 'markup'>,
  report: Report,
  icons: readonly string[] = [],
): string {
  const shown = writeLabel({ ...caption, children: [] }, report);
  // Spaces at a line's ends would be trimmed, and Mermaid finds “direction TB” even inside quotes.
  const label = shown.replace(/\s(?=<br\/>)|(?<=<br\/>|direction)\s/g, (space) => `#${space.charCodeAt(0)};`);
  return label.replace(
    /^"`?/,
    (quote) => quote + icons.map((classes) => `${classes.replace(' ', ':')} `).join(''),
  );
}
