/** The formulas by which a chart turns a property into a size or a colour, and how to recognise them again. */
import { ensureName } from '../../world/names.ts';
import { nameOf } from '../../world/records.ts';
import type { World } from '../../world/world.ts';
import { setFormula } from '../formula/build.ts';
import { flatten, readExpression } from '../formula/expression.ts';
import { printFormula, printProperty, printReference } from '../formula/print.ts';
import { driverOf } from '../keywords.ts';
import type { Chart } from './chart-prototypes.ts';

export const RADIUS_SCALE = { min: 24, max: 70 };
export const WIDTH_SCALE = { min: 1, max: 14 };
export const COLOR_RAMP = { low: '#fde68a', high: '#dc2626' };

export interface Scale {
  readonly kind: keyof typeof SCALES;
  /** The property that it shows. */
  readonly name: string;
  /** Whether the greatest value may be the top node's, as a total is. */
  readonly includesTop?: boolean;
  /** Whether a group stands for the mean of the values below it. */
  readonly averages?: boolean;
}

/** Parts of a formula: a node's own value, the list of all values, and the arguments from which to take the greatest. */
type Terms = Readonly<Record<'own' | 'all' | 'candidates', string>>;

const SCALES = {
  /** The area grows evenly with the value, from that of the smallest bubble at zero. */
  radius: {
    drives: 'radius',
    formula: ({ own, candidates }: Terms): string =>
      `min(${RADIUS_SCALE.max}, sqrt(scale(max(0, ${own}), 0, max(0, ${candidates}), ${RADIUS_SCALE.min} ^ 2, ${RADIUS_SCALE.max} ^ 2)))`,
  },
  width: {
    drives: 'width',
    formula: ({ own, candidates }: Terms): string =>
      `scale(max(0, ${own}), 0, max(0, ${candidates}), ${WIDTH_SCALE.min}, ${WIDTH_SCALE.max})`,
  },
  /** The `if` keeps a branch that has lost its last value from being an error. */
  ramp: {
    drives: 'color',
    formula: ({ own, all }: Terms): string =>
      `mix(if(count(${all}) > 0, scale(${own}, min(${all}), max(${all}), 0, 1), ${own}), ${COLOR_RAMP.low}, ${COLOR_RAMP.high})`,
  },
  categories: { drives: 'color', formula: ({ own }: Terms): string => `category(${own})` },
} as const;

function formulaOf({ scope }: Chart, topName: string, { kind, name, includesTop, averages }: Scale): string {
  const [top, key] = [printReference(topName), printProperty(name)];
  const all = `${scope === 'descendants' ? `${top}.` : ''}${scope}.${key}`;
  return SCALES[kind].formula({
    own: averages ? `if(count(leaves.${key}) > 0, mean(leaves.${key}), self.${key})` : `self.${key}`,
    all,
    candidates: includesTop ? `${top}.${key}, ${all}` : all,
  });
}

export function setScale(world: World, chart: Chart, scale: Scale): void {
  const isTopNamed =
    scale.kind !== 'categories' &&
    (chart.scope === 'descendants' || (scale.includesTop && scale.kind === 'radius'));
  const formula = formulaOf(chart, isTopNamed ? ensureName(world, chart.top) : '', scale);
  setFormula(world, chart.prototype, SCALES[scale.kind].drives, formula);
}

/** A chart's scales, except those whose formula the user has edited. */
export function scalesOf(world: World, chart: Chart): Scale[] {
  const topName = nameOf(world.entity(chart.top)) ?? '';
  return (Object.keys(SCALES) as Scale['kind'][]).flatMap((kind) => {
    const link = driverOf(world, chart.prototype, SCALES[kind].drives);
    const name =
      link === undefined ? undefined : flatten(readExpression(world, link)).find(({ read }) => read)?.read;
    if (link === undefined || name === undefined) return [];
    const formula = printFormula(world, link);
    const candidates: Scale[] = [false, true].map((includesTop) => ({ kind, name, includesTop }));
    if (kind === 'ramp') candidates.push({ kind, name, averages: true });
    return candidates.find((scale) => formulaOf(chart, topName, scale) === formula) ?? [];
  });
}
