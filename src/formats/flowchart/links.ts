/** Parses the links of a flowchart, such as `-->`, `<-.->`, `== text ==>` and `---|text|`. */
import { errorAt } from '../errors.ts';
import type { GraphEdge } from '../graphs/graph.ts';
import type { Scanner } from '../graphs/scanner.ts';
import type { Report } from '../report.ts';
import { arrowOf } from '../topics/topic.ts';
import { takeLabel, takeQuoted, type Label } from './labels.ts';
import { THICK_WIDTH } from './vocabulary.ts';

export interface Link {
  /** The name before its `@`, by which later statements style it. */
  readonly id: string | undefined;
  readonly label: Label | undefined;
  readonly look: Pick<GraphEdge, 'arrow' | 'line' | 'width' | 'opacity'>;
}

const ID = /([^\s"@]{1,200})@(?=[xo<]?[-=.~])/y;
const WHOLE = /([xo<]?)(-{2,}[-xo>]|={2,}[=xo>]|-?\.+-[xo>]?|~{3,})/y;
const START = /([xo<]?)(--|==|-\.)/y;
/** By the start of a link that has its text inside: its end, or else the end of the line. */
const ENDS: Readonly<Record<string, RegExp>> = {
  '--': /-{2,}[-xo>]|\n(?!\s*--)|$/g,
  '==': /={2,}[=xo>]|\n(?!\s*==)|$/g,
  '-.': /-?(?<!\.)\.+-[xo>]?|\n|$/g,
};

/** Takes a link, if one follows. */
export function takeLink(scanner: Scanner, report: Report): Link | undefined {
  const id = scanner.take(ID)?.[1];
  const offset = scanner.at;
  const whole = scanner.take(WHOLE);
  const start = whole ?? scanner.take(START);
  if (!start) return undefined;
  let [, tail, line] = start;
  let label: Label | undefined;
  if (!whole) {
    const quoted = takeQuoted(scanner);
    const end = scanner.peek(ENDS[line])!;
    if (end[0].trim() === '')
      throw errorAt(scanner.text, offset, 'This link has no end', 'write it as -->, or as -- text -->');
    label = quoted ?? { source: scanner.text.slice(scanner.at, end.index) };
    line = end[0];
    scanner.at = end.index + line.length;
  }
  if (scanner.take(/[^\S\n]*\|/y)) label = takeLabel(scanner, '|', ['|']);
  const head = /[xo>]$/.exec(line)?.[0];
  if (tail !== '<' && tail !== head) tail = '';
  if (head && head !== '>') report.changed('special arrowheads, drawn as plain ones');
  const look = {
    arrow: arrowOf(tail !== '', head !== undefined),
    line: line.includes('.') ? ('dotted' as const) : undefined,
    width: line.startsWith('=') ? THICK_WIDTH : undefined,
    opacity: line.startsWith('~') ? 0 : undefined,
  };
  return { id, label, look };
}
