/** The properties that are fields of topics and of their links, with the conversions in both directions. */
import { formatHex, parseColor } from '../../meta/color.ts';
import { isBlock, itemsOf, listOf, numberOf, recordOf, textOf, type Data } from '../../syntax/data.ts';
import { normalizeLineEnds } from '../decoding/line-ends.ts';
import { fieldAt, textAt } from '../json/read.ts';
import type { Boundary, Topic, TopicLinkFields } from './topic.ts';

/** Makes a text fit for the format that is being written. */
type CleanText = (text: string) => string;

interface Conversion<Value> {
  /** Returns undefined for a value that is not worth a property, such as an empty list. */
  readonly toData: (value: Value) => Data | undefined;
  /** `data` is a valid value of the property. */
  readonly fromData: (data: Data, clean: CleanText) => Value | undefined;
}

export interface Field<Holder> {
  readonly get: (holder: Holder) => Data | undefined;
  readonly set: (holder: Holder, data: Data, clean: CleanText) => void;
  /** What a warning calls the values that a format has no place for, if not by the property's name. */
  readonly things?: string;
}

const TEXT: Conversion<string> = {
  toData: (text) => normalizeLineEnds(text) || undefined,
  fromData: (data, clean) => clean(textOf(data)),
};
const NUMBER: Conversion<number> = { toData: (number) => number, fromData: numberOf };
const BOOLEAN: Conversion<boolean> = { toData: (flag) => flag, fromData: (data) => data === true };
const COLOR: Conversion<string> = { toData: (color) => color, fromData: toRgbHex };
const TEXT_LIST: Conversion<string[]> = {
  toData: (texts) => (texts.length > 0 ? listOf(texts) : undefined),
  fromData: (data, clean) => asList(data).map((item) => clean(textOf(item))),
};
const POSITION: Conversion<{ x: number; y: number }> = {
  toData: recordOf,
  fromData: (data) => ({ x: numberOf(fieldAt(data, 'x')) ?? 0, y: numberOf(fieldAt(data, 'y')) ?? 0 }),
};
const UNITS: Conversion<Record<string, string>> = {
  toData: recordOf,
  fromData: (data, clean) =>
    Object.fromEntries(
      isBlock(data) ? data.entries.map(({ key, value }) => [clean(key ?? ''), clean(textOf(value))]) : [],
    ),
};
const BOUNDARY: Conversion<Boundary> = {
  toData({ label, color, spans = 1 }) {
    const record = recordOf({
      label: TEXT.toData(label ?? ''),
      color,
      spans: spans > 1 ? spans : undefined,
    });
    return record.entries.length > 0 ? record : true;
  },
  fromData(data, clean) {
    if (data === false) return undefined;
    const [label, spans] = [textAt(data, 'label'), numberOf(fieldAt(data, 'spans')) ?? 1];
    return {
      label: label && clean(label),
      color: toRgbHex(fieldAt(data, 'color')),
      spans: Number.isSafeInteger(spans) && spans > 1 ? spans : undefined,
    };
  },
};

function choice<Choice extends string>(): Conversion<Choice> {
  return { toData: (name) => name, fromData: (data) => data as Choice };
}

function fieldsOf<Holder>() {
  return <Key extends keyof Holder>(
    key: Key,
    { toData, fromData }: Conversion<NonNullable<Holder[Key]>>,
    things?: string,
  ): Field<Holder> => ({
    get(holder) {
      const value = holder[key];
      return value === undefined || value === null ? undefined : toData(value);
    },
    set(holder, data, clean) {
      const value = fromData(data, clean);
      if (value !== undefined) holder[key] = value;
    },
    things,
  });
}

const nodeField = fieldsOf<Topic>();
const linkField = fieldsOf<TopicLinkFields>();

/** By the property's name, in the order in which an imported node lists them. */
export const NODE_FIELDS = {
  layout: nodeField('layout', choice()),
  theme: nodeField('theme', TEXT, 'the theme'),
  units: nodeField('units', UNITS, 'the units of properties'),
  markup: nodeField('markup', choice(), 'formatting inside texts'),
  shape: nodeField('shape', TEXT),
  radius: nodeField('radius', NUMBER),
  position: nodeField('position', POSITION),
  side: nodeField('side', choice(), 'the sides of branches'),
  'color slot': nodeField('colorSlot', NUMBER, 'the palette colours of branches'),
  color: nodeField('color', COLOR),
  'text color': nodeField('textColor', COLOR),
  font: nodeField('font', choice(), 'fonts'),
  'text width': nodeField('textWidth', NUMBER, 'widths of texts'),
  'text align': nodeField('textAlign', choice(), 'alignments of texts'),
  'text direction': nodeField('textDirection', choice(), 'directions of texts'),
  numbering: nodeField('numbering', choice(), 'automatic numberings'),
  boundary: nodeField('boundary', BOUNDARY, 'boundaries'),
  folded: nodeField('folded', BOOLEAN),
  done: nodeField('done', BOOLEAN),
  url: nodeField('url', TEXT),
  image: nodeField('image', TEXT),
  'image width': nodeField('imageWidth', NUMBER, 'sizes of pictures'),
  tags: nodeField('tags', TEXT_LIST),
  icons: nodeField('icons', TEXT_LIST),
  note: nodeField('note', TEXT),
} as const;

export const LINK_FIELDS = {
  color: linkField('color', COLOR),
  arrow: linkField('arrow', choice()),
  line: linkField('line', choice()),
  width: linkField('width', NUMBER),
  route: linkField('route', choice(), 'routes of links'),
  summary: linkField('summary', NUMBER, 'the braces of summaries'),
} as const;

export type NodeProperty = keyof typeof NODE_FIELDS;
export type LinkProperty = keyof typeof LINK_FIELDS;

export function isNodeProperty(name: string): name is NodeProperty {
  return Object.hasOwn(NODE_FIELDS, name);
}

export function isLinkProperty(name: string): name is LinkProperty {
  return Object.hasOwn(LINK_FIELDS, name);
}

export function asList(value: Data): Data[] {
  return isBlock(value) && value.kind === 'list' ? itemsOf(value) : [value];
}

/** Other tools take only `#rrggbb`. */
function toRgbHex(value: Data | undefined): string | undefined {
  const color = typeof value === 'string' ? parseColor(value) : undefined;
  return color && formatHex(color).slice(0, '#rrggbb'.length);
}
