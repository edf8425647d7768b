import type { ReactNode } from 'react';
import type { LayoutName } from '../../layout/layouts.ts';

/** In a frame of 60 by 40. */
interface Sketch {
  /** SVG path data. */
  readonly links: string;
  /** The centres of the nodes, with the top one first. */
  readonly nodes: readonly (readonly [number, number])[];
  readonly transform?: string;
}

const RIGHT: Sketch = {
  links:
    'M11 20C22 20 19 11 30 11C41 11 38 7 49 7M30 11C41 11 38 15 49 15M11 20C22 20 19 29 30 29C41 29 38 25 49 25M30 29C41 29 38 33 49 33',
  nodes: [
    [11, 20],
    [31, 11],
    [31, 29],
    [49, 7],
    [49, 15],
    [49, 25],
    [49, 33],
  ],
};

const TREE: Sketch = {
  links: 'M30 8V14M18 20V14H42V20M18 20V26M11 32V26H24V32M42 20V26M36 32V26H49V32',
  nodes: [
    [30, 8],
    [18, 20],
    [42, 20],
    [11, 32],
    [24, 32],
    [36, 32],
    [49, 32],
  ],
};

const SKETCHES: Readonly<Record<LayoutName, Sketch>> = {
  radial: {
    links: 'M30 7V33M12 13L48 27M12 27L48 13',
    nodes: [
      [30, 20],
      [30, 7],
      [48, 13],
      [48, 27],
      [30, 33],
      [12, 27],
      [12, 13],
    ],
  },
  sides: {
    links:
      'M10 20H50M10 9H14C22 9 17 20 25 20H35C43 20 38 9 46 9H50M10 31H14C22 31 17 20 25 20H35C43 20 38 31 46 31H50',
    nodes: [
      [30, 20],
      [50, 9],
      [50, 20],
      [50, 31],
      [10, 9],
      [10, 20],
      [10, 31],
    ],
  },
  right: RIGHT,
  left: { ...RIGHT, transform: 'matrix(-1 0 0 1 60 0)' },
  tree: TREE,
  up: { ...TREE, transform: 'matrix(1 0 0 -1 0 40)' },
  list: {
    links: 'M18 7V34H29M18 14H29M27 14V27H38M27 21H38',
    nodes: [
      [21, 7],
      [29, 14],
      [38, 21],
      [38, 27],
      [29, 34],
    ],
  },
  timeline: {
    links: 'M10 20H56M23 20V10M32 20V30M41 20V10M50 20V30',
    nodes: [
      [10, 20],
      [23, 10],
      [32, 30],
      [41, 10],
      [50, 30],
    ],
  },
  fishbone: {
    links: 'M50 20H5M30 7L39 20L30 33M13 7L22 20L13 33M35 14H27M35 26H27M18 14H10M18 26H10',
    nodes: [
      [50, 20],
      [30, 7],
      [30, 33],
      [13, 7],
      [13, 33],
    ],
  },
  web: {
    links: 'M28 19L14 9L10 26L28 19L42 8L50 22L28 19L36 33L50 22M10 26L36 33',
    nodes: [
      [28, 19],
      [14, 9],
      [10, 26],
      [42, 8],
      [50, 22],
      [36, 33],
    ],
  },
  flow: {
    links:
      'M9 20H13C22 20 17 10 26 10H34C43 10 38 20 47 20H51M13 20C22 20 17 30 26 30H34C43 30 38 20 47 20M44.5 17L47 20L44.5 23',
    nodes: [
      [9, 20],
      [30, 10],
      [30, 30],
      [52, 20],
    ],
  },
  'flow down': {
    links:
      'M30 7C30 16 17 11 17 20C17 29 30 24 30 33C30 24 43 29 43 20C43 11 30 16 30 7M27 28.5L30 31.5L33 28.5',
    nodes: [
      [30, 7],
      [17, 20],
      [43, 20],
      [30, 34],
    ],
  },
};

export default function LayoutPicture({ layout }: { readonly layout: LayoutName }): ReactNode {
  const { links, nodes, transform } = SKETCHES[layout];
  return (
    <svg viewBox="0 0 60 40">
      <g transform={transform}>
        <path d={links} fill="none" stroke="currentColor" strokeLinejoin="round" opacity={0.7} />
        {nodes.map(([x, y], index) =>
          index === 0 ? (
            <rect key={index} x={x - 6} y={y - 3.5} width={12} height={7} rx={2.5} fill="var(--accent)" />
          ) : (
            <rect key={index} x={x - 4.5} y={y - 2} width={9} height={4} rx={2} fill="currentColor" />
          ),
        )}
      </g>
    </svg>
  );
}
