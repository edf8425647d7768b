/** XMind's style properties, and the tables between their values and Thinker's. */
import { isBlock, type Data } from '../../syntax/data.ts';
import { fieldAt, textAt } from '../json/read.ts';
import { fontOfTypeface } from '../markup/typefaces.ts';
import type { Topic, TopicLinkFields } from '../topics/topic.ts';

/** By the property's name, such as `svg:fill`. */
export type Style = Readonly<Partial<Record<string, string>>>;

export const NO_STYLE: Style = {};

/** Leaves out the properties that are `inherited`. */
export function styleFrom(record: Data | undefined): Style {
  if (!isBlock(record)) return NO_STYLE;
  const entries = record.entries.map(({ key, value }) => [key ?? '', textAt(value)]);
  return Object.fromEntries(entries.filter(([key, value]) => value !== 'inherited' || key === 'text'));
}

/** Returns the style that was given to a topic, sheet, boundary or relationship itself, and not by the theme. */
export function ownStyle(data: Data | undefined): Style {
  return styleFrom(fieldAt(data, 'style', 'properties'));
}

export function toStyle(ownerId: string | undefined, properties: Style): object | undefined {
  return Object.values(properties).some(Boolean) ? { id: `${ownerId}-style`, properties } : undefined;
}

/** Returns a hex colour that can be seen. XMind also writes `none`, and colours that are wholly transparent. */
export function colorOf(value: string | undefined): string | undefined {
  if (!value || !/^#(?:[\da-f]{3}|[\da-f]{6}(?!00)(?:[\da-f]{2})?)$/i.test(value)) return undefined;
  return value.replace(/(?<=^#\w{6})ff$/i, '');
}

/** Reads a positive length such as `3pt`. */
export function lengthOf(value: string | undefined): number | undefined {
  const length = parseFloat(value ?? '');
  return length > 0 && Number.isFinite(length) ? length : undefined;
}

export const FONT_FAMILIES = {
  sans: 'Arial',
  serif: 'Georgia',
  mono: 'Courier New',
  hand: 'Comic Sans MS',
} as const;

export function fontOf(families: string | undefined): Topic['font'] {
  const first = families?.split(',')[0];
  return first ? fontOfTypeface(first) : undefined;
}

/** Where several of XMind's names have one value, export uses the first. */
class ClassTable<Value extends string> {
  readonly #prefix: string;
  readonly #values: ReadonlyMap<string, Value>;

  constructor(prefix: string, values: Readonly<Record<string, Value>>) {
    this.#prefix = prefix;
    this.#values = new Map(Object.entries(values));
  }

  read(className: string | undefined): Value | undefined {
    return this.#values.get(className?.split(/[.]|handdrawn-/).at(-1) ?? '');
  }

  write(value: string | undefined): string | undefined {
    for (const [name, each] of this.#values) if (each === value) return this.#prefix + name;
    return undefined;
  }
}

type Route = NonNullable<TopicLinkFields['route']>;

export const SHAPES = new ClassTable('org.xmind.topicShape.', {
  roundedRect: 'box',
  rect: 'box',
  ellipserect: 'bubble',
  ellipticrectangle: 'bubble',
  circle: 'circle',
  ellipse: 'circle',
  diamond: 'diamond',
  hexagon: 'hexagon',
  roundedhexagon: 'hexagon',
  underline: 'line',
  noBorder: 'text',
});

export const BRANCH_ROUTES = new ClassTable<Route>('org.xmind.branchConnection.', {
  curve: 'curve',
  bight: 'curve',
  arrowedCurve: 'curve',
  straight: 'straight',
  fold: 'straight',
  roundedfold: 'straight',
  roundedElbow: 'elbow',
  elbow: 'elbow',
});

export const RELATIONSHIP_ROUTES = new ClassTable<Route>('org.xmind.relationshipShape.', {
  curved: 'curve',
  straight: 'straight',
  zigzag: 'elbow',
  angled: 'elbow',
});

export const LINE_PATTERNS = new ClassTable<NonNullable<TopicLinkFields['line']>>('', {
  solid: 'solid',
  dash: 'dashed',
  'dash-dot': 'dashed',
  'dash-dot-dot': 'dashed',
  dot: 'dotted',
  'round-dot': 'dotted',
});
