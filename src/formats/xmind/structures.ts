/**
 * Converts between XMind's structures, and layouts and sides.
 *
 * XMind draws the first `right-number` main branches on the right, and goes on clockwise with the rest. So the right
 * ones are written first, and an extension of Thinker's says how the two sides alternated.
 */
import type { LayoutName } from '../../layout/layouts.ts';
import { numberOf, type Data } from '../../syntax/data.ts';
import { fieldAt, itemsAt, textAt } from '../json/read.ts';
import type { Report } from '../report.ts';
import type { Topic } from '../topics/topic.ts';
import { OWN_PROVIDER, readExtension, toExtension } from './extensions.ts';

const PREFIX = 'org.xmind.ui.';
const UNBALANCED_MAP = `${PREFIX}map.unbalanced`;

/** The first match counts. A row without `isExact` gives only the nearest layout. */
const LAYOUTS: readonly { pattern: RegExp; layout: LayoutName; isExact?: boolean }[] = [
  { pattern: /^map/, layout: 'sides', isExact: true },
  { pattern: /^logic.*left/, layout: 'left', isExact: true },
  { pattern: /^logic/, layout: 'right', isExact: true },
  { pattern: /^org-chart\.up/, layout: 'up', isExact: true },
  { pattern: /^org-chart/, layout: 'tree', isExact: true },
  { pattern: /^tree\./, layout: 'list', isExact: true },
  { pattern: /^timeline.*horizontal$/, layout: 'timeline', isExact: true },
  { pattern: /^fishbone\.rightHeaded/, layout: 'fishbone', isExact: true },
  { pattern: /^fishbone/, layout: 'fishbone' },
  { pattern: /^timeline.*vertical/, layout: 'list' },
  { pattern: /^timeline/, layout: 'timeline' },
  { pattern: /left/, layout: 'left' },
  { pattern: /^spreadsheet\.column/, layout: 'tree' },
];

const STRUCTURES: Readonly<Partial<Record<string, string>>> = {
  right: 'logic.right',
  left: 'logic.left',
  tree: 'org-chart.down',
  up: 'org-chart.up',
  list: 'tree.right',
  timeline: 'timeline.horizontal',
  fishbone: 'fishbone.rightHeaded',
};
const NEAREST_LAYOUTS: Readonly<Partial<Record<string, LayoutName>>> = { flow: 'right', 'flow down': 'tree' };

/** Returns the layout for a topic's own structure, if it has one. */
export function readLayout(data: Data | undefined, report: Report): LayoutName | undefined {
  const structure = textAt(data, 'structureClass')?.replace(PREFIX, '');
  if (!structure) return undefined;
  const { layout = 'right', isExact } = LAYOUTS.find(({ pattern }) => pattern.test(structure)) ?? {};
  if (!isExact) report.changed('structures that Thinker lacks, drawn in the nearest layout');
  return layout;
}

/** Only a central or a floating ("detached") topic can have two sides. */
export function writeStructure(
  { layout, children }: Topic,
  kind: 'central' | 'attached' | 'summary' | 'detached',
  report: Report,
): string | undefined {
  const exact = STRUCTURES[layout ?? ''];
  if (!exact && layout !== undefined && layout !== 'sides')
    report.changed('layouts that XMind lacks, written as the nearest structure');
  const structure = exact ?? STRUCTURES[NEAREST_LAYOUTS[layout ?? ''] ?? ''];
  if (structure) return PREFIX + structure;
  if (kind === 'central') return UNBALANCED_MAP;
  return kind === 'detached' && children.length > 0 ? `${PREFIX}map.floating` : undefined;
}

/** Returns the title's children in XMind's order, the extension that goes with it, and how the sides alternated. */
export function writeSides(
  children: readonly Topic[],
  structure: string | undefined,
): { ordered: readonly Topic[]; extension?: object; pattern?: string } {
  if (structure !== UNBALANCED_MAP) return { ordered: children };
  const right = children.filter(({ side }) => side !== 'left');
  const pattern = children.map(({ side }) => (side === 'left' ? 'L' : 'R')).join('');
  return {
    ordered: right.concat(children.filter(({ side }) => side === 'left')),
    extension: toExtension(UNBALANCED_MAP, { 'right-number': right.length }),
    pattern: pattern.includes('LR') ? pattern : undefined,
  };
}

/** Gives a root's attached children their sides, and returns them in the order that they had in Thinker. */
export function readSides(attached: readonly Topic[], data: Data | undefined): readonly Topic[] {
  const structure = textAt(data, 'structureClass') ?? '';
  // Other structures keep a stale `right-number`, and -1 leaves the sides to the balance.
  const rightNumber = structure === UNBALANCED_MAP ? readExtension(data, structure, 'right-number') : '';
  if (!rightNumber || !/^\d+$/.test(rightNumber)) {
    if (structure.endsWith('anticlockwise'))
      attached.forEach((topic, index) => (topic.side = 2 * index < attached.length ? 'left' : 'right'));
    const children = itemsAt(data, 'children', 'attached');
    attached.forEach((topic, index) => {
      const x = numberOf(fieldAt(children[index], 'position', 'x'));
      if (x) topic.side = x < 0 ? 'left' : 'right';
    });
    return attached;
  }
  const rightCount = Math.min(Number(rightNumber), attached.length);
  attached.forEach((topic, index) => (topic.side = index < rightCount ? 'right' : 'left'));

  const pattern = readExtension(data, OWN_PROVIDER, 'sides') ?? '';
  // Editing in XMind may have changed how many each side has.
  if (pattern.length !== attached.length || pattern.split('R').length - 1 !== rightCount) return attached;
  let [right, left] = [0, rightCount];
  return Array.from(pattern, (side) => attached[side === 'R' ? right++ : left++]);
}

/** Whether XMind drew several of these children on the left from the bottom up. Thinker draws a side from the top. */
export function isLeftSideReversed(attached: readonly Topic[], data: Data | undefined): boolean {
  if (!/\.(?:clockwise|unbalanced)$/.test(textAt(data, 'structureClass') ?? '')) return false;
  // Without given sides, the balance puts about half of them there.
  return attached.reduce((count, { side }) => count + (side ? Number(side === 'left') : 0.5), 0) > 1;
}
