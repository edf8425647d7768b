/** What the sizes and colours of a world's charts stand for. */
import { findFunction } from '../meta/functions.ts';
import { allCharts, type Chart } from '../meta/operations/chart-prototypes.ts';
import { COLOR_RAMP, RADIUS_SCALE, scalesOf, WIDTH_SCALE, type Scale } from '../meta/operations/scales.ts';
import { signOfProperty } from '../meta/units.ts';
import { ValueList } from '../meta/value-list.ts';
import { isBlock, numberOf, textOf, type Data } from '../syntax/data.ts';
import { captionOf, NO_ID } from '../world/records.ts';
import type { ShownWorld } from './shown/shown-tree.ts';
import { formatQuantity, withSign } from './text/quantities.ts';

/** Samples of one scale. A `size` is a share of the largest, and a `color` is CSS. */
export type LegendEntry = { readonly title: string } & (
  | { readonly kind: 'radius' | 'width'; readonly samples: readonly { label: string; size: number }[] }
  | { readonly kind: 'ramp' | 'categories'; readonly samples: readonly { label: string; color?: string }[] }
);

const MAX_ENTRIES = 4;
const MAX_CATEGORIES = 8;
const compact = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 3 });
/** From this size on a number is shortened, as in 1.2M. */
const MIN_COMPACT = 100_000;
/** From this size on there is no room for a fraction. */
const MIN_WHOLE = 100;

export function legendOf(model: ShownWorld): LegendEntry[] {
  const { world, tree } = model;
  if (world.top.form !== 'world') return [];
  const charts = allCharts(world).filter(
    ({ top, scope }) =>
      scope !== 'descendants' ||
      top === world.title.id ||
      tree.isShown(top) ||
      tree.visibility.focus !== NO_ID,
  );
  const hasSeveralTops = new Set(charts.map(({ top }) => top)).size > 1;
  return charts
    .slice(0, MAX_ENTRIES)
    .flatMap((chart) =>
      scalesOf(world, chart).flatMap((scale) => {
        const where =
          chart.scope === 'links'
            ? ' of links'
            : hasSeveralTops
              ? ` in ${captionOf(world.entity(chart.top))}`
              : '';
        return entryOf(model, chart, scale, scale.name + where) ?? [];
      }),
    )
    .slice(0, MAX_ENTRIES);
}

function entryOf(
  model: ShownWorld,
  { top, scope }: Chart,
  { kind, name, includesTop }: Scale,
  title: string,
): LegendEntry | undefined {
  const values = model.evaluator.collect(top, scope, name);
  if (!values || values.count === 0) return undefined;
  const sign = signOfProperty(model, name);
  const label = (value: Data): string => {
    const number = numberOf(value) ?? 0;
    const size = Math.abs(number);
    if (size < MIN_COMPACT) return formatQuantity(size < MIN_WHOLE ? value : Math.round(number), sign);
    return sign ? withSign(compact.format(number), sign) : compact.format(number);
  };
  if (kind === 'categories') {
    // The list leaves out the top node, which the chart may colour too.
    const isTopColored =
      scope !== 'links' && model.evaluator.resolve(top, 'color')?.prototypeLink !== undefined;
    return {
      kind,
      title,
      samples: categoriesOf(values, isTopColored ? model.evaluator.get(top, name) : undefined),
    };
  }
  if (values.firstNonNumber !== undefined) return undefined;
  if (kind === 'ramp') {
    const ends = [
      { label: label(values.min), color: COLOR_RAMP.low },
      { label: label(values.max), color: COLOR_RAMP.high },
    ];
    return { kind, title, samples: ends };
  }
  const greatest = Math.max(values.max, includesTop ? (numberOf(model.evaluator.get(top, name)) ?? 0) : 0);
  if (!(greatest > 0)) return undefined;
  const least = Math.max(0, values.min);
  const middle = Number(((least + greatest) / 2).toPrecision(1));
  const shown = [...new Set([least, middle > least && middle < greatest ? middle : least, greatest])];
  return {
    kind,
    title,
    samples: shown.map((value) => ({ label: label(value), size: sizeOf(kind, value / greatest) })),
  };
}

function sizeOf(kind: 'radius' | 'width', share: number): number {
  const [{ min, max }, power] = kind === 'radius' ? [RADIUS_SCALE, 2] : [WIDTH_SCALE, 1];
  const least = (min / max) ** power;
  return (least + (1 - least) * share) ** (1 / power);
}

const categoryCache = new WeakMap<
  ValueList,
  { ofTop?: Data; samples: { label: string; color?: string }[] }
>();

/** The commonest values, and then how many others there are. */
function categoriesOf(values: ValueList, ofTop: Data | undefined): { label: string; color?: string }[] {
  const known = categoryCache.get(values);
  if (known && known.ofTop === ofTop) return known.samples;
  const counts = new Map<string, number>();
  for (const value of ofTop === undefined ? values.items() : [ofTop, ...values.items()]) {
    const text = isBlock(value) ? undefined : textOf(numberOf(value) ?? value);
    if (text !== undefined) counts.set(text, (counts.get(text) ?? 0) + 1);
  }
  const commonest = [...counts]
    .sort((a, b) => b[1] - a[1])
    .slice(0, counts.size > MAX_CATEGORIES ? MAX_CATEGORIES - 1 : undefined);
  const colorOf = (text: string): string => findFunction('category')!.apply(new ValueList([text])) as string;
  const samples: { label: string; color?: string }[] = commonest.map(([text]) => ({
    label: text,
    color: colorOf(text),
  }));
  if (counts.size > samples.length)
    samples.push({ label: `and ${(counts.size - samples.length).toLocaleString('en')} more` });
  categoryCache.set(values, { ofTop, samples });
  return samples;
}
