/**
 * Converts numbering. In XMind a topic's `numbering` reaches several levels down, until one of the format `none` stops
 * it. Newer versions mark each numbered topic with an extension instead.
 */
import type { Data } from '../../syntax/data.ts';
import { fieldAt, itemsAt, textAt } from '../json/read.ts';
import type { Report } from '../report.ts';
import type { Topic } from '../topics/topic.ts';
import { extensionContent, NUMBERING_PROVIDER } from './extensions.ts';

type NumberingStyle = NonNullable<Topic['numbering']>;

const PREFIX = 'org.xmind.numbering.';
const DEFAULT_DEPTH = 3;
const FORMATS = {
  1: 'arabic',
  '1.1': 'arabic',
  a: 'lowercase',
  A: 'uppercase',
  i: 'roman',
  I: 'roman',
} as const;

/** How XMind numbers a topic's children. */
export interface Numbering {
  readonly style: NumberingStyle;
  /** Whether a number starts with the parent's. */
  readonly isTiered: boolean;
  /** How many levels it numbers, from those children down. */
  readonly depth: number;
}

function styleOf(format: string): NumberingStyle | undefined {
  if (format === '' || format.endsWith('none')) return undefined;
  if (format.endsWith('roman')) return 'I';
  return format.endsWith('lowercase') ? 'a' : format.endsWith('uppercase') ? 'A' : '1';
}

/** Returns how the children of the topic with this `data` are numbered. `above` is how it and its siblings are. */
export function readNumbering(
  data: Data | undefined,
  above: Numbering | undefined,
  report: Report,
): Numbering | undefined {
  const marks = itemsAt(data, 'children', 'attached').map((child) =>
    extensionContent(child, NUMBERING_PROVIDER),
  );
  if (marks.length === 0) return undefined;
  const mark = marks.find((each) => styleOf(textAt(each, 'pattern') ?? ''));
  const own = mark ?? fieldAt(data, 'numbering');
  const format = textAt(own, 'pattern') ?? textAt(own, 'numberFormat');
  if (format === undefined)
    return above && above.depth > 1 ? { ...above, depth: above.depth - 1 } : undefined;
  const style = styleOf(format);
  if (!style) return undefined;
  const isUneven = (each: Data | undefined): boolean =>
    textAt(each, 'pattern') !== format || Number(textAt(each, 'fixedIndex')) > 0;
  if (mark && marks.some(isUneven))
    report.changed('numberings that skip or restart, counted straight through');
  if (textAt(own, 'prefix')?.trim() || !/^\.?$/.test(textAt(own, 'suffix')?.trim() ?? ''))
    report.skipped('words before and after automatic numbers');
  return mark
    ? { style, isTiered: textAt(mark, 'tiered') === 'true', depth: 1 }
    : {
        style,
        isTiered: textAt(own, 'prependingNumbers') !== 'none',
        depth: Number(textAt(own, 'numberDepth')) || DEFAULT_DEPTH,
      };
}

/**
 * Gives topics their `numbering`. `numberings` has each topic with numbered children, after its parent. In Thinker `1.1`
 * reaches all the way down, so above a family without numbers the topics number only their own children.
 */
export function setNumberings(numberings: ReadonlyMap<Topic, Numbering>, report: Report): void {
  const isTiered = (topic: Topic): boolean => numberings.get(topic)?.isTiered === true;
  const parentsBelow = ({ children }: Topic): Topic[] =>
    children.filter((child) => child.children.length > 0 && !child.branch?.summary);
  /** The topics whose whole branch has numbers. */
  const numberedThroughout = new Set<Topic>();
  for (const topic of [...numberings.keys()].reverse())
    if (parentsBelow(topic).every((child) => numberedThroughout.has(child))) numberedThroughout.add(topic);

  const parents = new Map<Topic, Topic>();
  const withTiers = new Set<Topic | undefined>();
  for (const [topic, { style }] of numberings) {
    for (const child of parentsBelow(topic)) parents.set(child, topic);
    const needsPrefix = isTiered(topic) && parents.has(topic);
    const wantsTiers = needsPrefix || (!parents.has(topic) && parentsBelow(topic).some(isTiered));
    if (style === '1' && wantsTiers && numberedThroughout.has(topic)) withTiers.add(topic);
    else if (needsPrefix) report.changed('numbers of several levels, shown with their last only');
    if (!withTiers.has(topic)) topic.numbering = style;
    else if (!withTiers.has(parents.get(topic))) topic.numbering = '1.1';
  }
}

/** The deepest that XMind numbers. */
const MAX_DEPTH = 10;

/** Returns a topic's `numbering`. It gives a depth, and the format `none` for versions that do not know depths. */
export function writeNumbering(topic: Topic, parent: Topic | undefined, report: Report): object | undefined {
  const { numbering, children } = topic;
  if (!numbering) {
    const mustStop = children.length > 0 && parent?.numbering !== undefined && parent.numbering !== '1.1';
    return mustStop ? { numberFormat: `${PREFIX}none` } : undefined;
  }
  if (numbering === 'i') report.changed('small Roman numbers, written as capitals');
  const numberFormat = PREFIX + FORMATS[numbering];
  if (numbering === '1.1') return { numberFormat, numberDepth: String(MAX_DEPTH) };
  return { numberFormat, numberDepth: '1', prependingNumbers: 'none', suffix: '.' };
}
