/** Mermaid's shapes, and the nearest that Thinker has. */

export interface Brackets {
  readonly opening: string;
  readonly closings: readonly string[];
  readonly shape: string;
  /** Thinker has no such shape, and `shape` is the nearest. */
  readonly isApproximate?: boolean;
}

/** An opening comes before any that it starts with. */
export const BRACKETS: readonly Brackets[] = [
  { opening: '(((', closings: [')))'], shape: 'circle', isApproximate: true },
  { opening: '((', closings: ['))'], shape: 'circle' },
  { opening: '([', closings: ['])'], shape: 'bubble' },
  { opening: '(', closings: [')'], shape: 'bubble' },
  { opening: '[[', closings: [']]'], shape: 'box', isApproximate: true },
  { opening: '[(', closings: [')]'], shape: 'box', isApproximate: true },
  { opening: '[/', closings: ['/]', '\\]'], shape: 'box', isApproximate: true },
  { opening: '[\\', closings: ['\\]', '/]'], shape: 'box', isApproximate: true },
  { opening: '[', closings: [']'], shape: 'box' },
  { opening: '{{', closings: ['}}'], shape: 'hexagon' },
  { opening: '{', closings: ['}'], shape: 'diamond' },
  { opening: '>', closings: [']'], shape: 'box', isApproximate: true },
];

/** By shape: the names in `@{ shape: … }` that mean it, and those that it is nearest to. Any other is nearest to a box. */
const NAMED_SHAPES = [
  ['box', /^(?:rect|rectangle|proc|process|square)$/, undefined],
  ['bubble', /^(?:rounded|event|stadium|pill|terminal)$/, /^(?:delay|half-rounded-rectangle|cloud|bang)$/],
  ['circle', /^circ(?:le)?$/, /circ|^(?:start|stop|junction|summary)$/],
  [
    'diamond',
    /^(?:diam|diamond|decision|question)$/,
    /tri(?:angle)?$|^(?:extract|manual-file|collate|hourglass)$/,
  ],
  ['hexagon', /^(?:hex|hexagon|prepare)$/, /^(?:notch-pent|notched-pentagon|loop-limit)$/],
  ['text', /^text$/, /^(?:brace|comment)/],
] as const;

export function findNamedShape(name: string): Pick<Brackets, 'shape' | 'isApproximate'> {
  const same = NAMED_SHAPES.find(([, names]) => names.test(name));
  if (same) return { shape: same[0] };
  return { shape: NAMED_SHAPES.find(([, , near]) => near?.test(name))?.[0] ?? 'box', isApproximate: true };
}

/** The width of a link that is written `==>`. */
export const THICK_WIDTH = 3.5;
