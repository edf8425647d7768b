/** The themes: how a world looks where neither its own properties nor its protometa say otherwise. */
import type { ThemeName } from '../meta/theme-names.ts';
import { DARK, LIGHT, type Palette } from './theme.ts';

export type ColorScheme = 'light' | 'dark';

/** How the nodes at one depth look, and the links that lead to them. */
export interface Level {
  readonly shape: 'bubble' | 'circle' | 'box' | 'text' | 'line' | 'hexagon';
  /** What fills a node that has no colour of its own: its branch's colour, a tint of that, or the plain surface. */
  readonly fill: 'solid' | 'tint' | 'plain';
  /** Without it the layout chooses. */
  readonly route?: 'curve' | 'straight' | 'elbow';
  /** In world units. */
  readonly linkWidth: number;
}

export interface Theme {
  readonly label: string;
  readonly palettes: Readonly<Record<ColorScheme, Palette>>;
  readonly font: 'sans' | 'serif' | 'mono' | 'hand';
  /** The title, the main branches, their children, and all below. */
  readonly levels: readonly [Level, Level, Level, Level];
  /** How many times its width the link to a child is at its source. */
  readonly taper: number;
  /** Of a node's outline, in world units. */
  readonly outlineWidth: number;
  /** Scales the gaps between nodes in the layouts that grow sideways. */
  readonly spacing?: number;
}

/** Every palette has this many branch colours, so that a `color slot` wraps round alike in all themes. */
export const BRANCH_COLOR_COUNT = LIGHT.branches.length;

const STANDARD: Theme = {
  label: 'Standard',
  palettes: { light: LIGHT, dark: DARK },
  font: 'sans',
  levels: [
    { shape: 'bubble', fill: 'solid', linkWidth: 4 },
    { shape: 'bubble', fill: 'solid', linkWidth: 4 },
    { shape: 'bubble', fill: 'tint', linkWidth: 2.2 },
    { shape: 'bubble', fill: 'tint', linkWidth: 1.6 },
  ],
  taper: 1.5,
  outlineWidth: 1,
};

const CLASSIC: Theme = {
  label: 'Classic',
  palettes: {
    light: {
      ...LIGHT,
      background: 0xffffff,
      title: 0x39404f,
      lineStrength: 1,
      branches: [0x2673c9, 0xe07412, 0x2f9444, 0xd3383d, 0x8759c4, 0x0f97a6, 0xa3693c, 0xcf4a9f, 0x858f14],
    },
    dark: {
      ...DARK,
      background: 0x1b1c1f,
      surface: 0x26282d,
      title: 0xc6cbd6,
      lineStrength: 1,
      branches: [0x62a5ee, 0xf29d49, 0x62c277, 0xf2777a, 0xb391e8, 0x45c2d1, 0xcf9c74, 0xea85c6, 0xb9c24a],
    },
  },
  font: 'sans',
  levels: [
    { shape: 'bubble', fill: 'plain', linkWidth: 3 },
    { shape: 'line', fill: 'plain', linkWidth: 3 },
    { shape: 'line', fill: 'plain', linkWidth: 1.8 },
    { shape: 'line', fill: 'plain', linkWidth: 1.3 },
  ],
  taper: 1,
  outlineWidth: 2,
  spacing: 0.6,
};

const OFFICE: Theme = {
  label: 'Office',
  palettes: {
    light: {
      ...LIGHT,
      background: 0xf2f5f9,
      text: 0x1c2b3f,
      mutedText: 0x4f5f75,
      title: 0x14294b,
      tint: 0.13,
      lineStrength: 0.8,
      branches: [0x1f5fad, 0x0d7680, 0x4a54a8, 0x4b6480, 0x1670a0, 0x23745c, 0x694f9c, 0x345088, 0x8f6116],
    },
    dark: {
      ...DARK,
      background: 0x101826,
      surface: 0x1a2538,
      title: 0xdfe9f8,
      lineStrength: 0.8,
      branches: [0x74aaf0, 0x55c3cc, 0x9ca5f2, 0x9db3cc, 0x63bbea, 0x6cc7a9, 0xb79fe8, 0x8ba7e0, 0xdcb268],
    },
  },
  font: 'sans',
  levels: [
    { shape: 'box', fill: 'solid', route: 'elbow', linkWidth: 2 },
    { shape: 'box', fill: 'solid', route: 'elbow', linkWidth: 2 },
    { shape: 'box', fill: 'plain', route: 'elbow', linkWidth: 1.4 },
    { shape: 'text', fill: 'plain', route: 'elbow', linkWidth: 1.2 },
  ],
  taper: 1,
  outlineWidth: 1.2,
};

const POSTER: Theme = {
  label: 'Poster',
  palettes: {
    light: {
      ...LIGHT,
      background: 0xfff1c7,
      surface: 0xfffbef,
      text: 0x2a1747,
      mutedText: 0x5d4a73,
      neutral: 0x8a7794,
      title: 0x2a1747,
      tint: 0.24,
      lineStrength: 1,
      branches: [0xdb1f5c, 0x1f56e0, 0x00805e, 0xc94a00, 0x7d2ae0, 0x007c9e, 0xc41aa6, 0x4f7f00, 0xd12c1f],
    },
    dark: {
      ...DARK,
      background: 0x1f0f3d,
      surface: 0x2d1a54,
      text: 0xfaf3ff,
      mutedText: 0xcdbde6,
      neutral: 0x9a87bd,
      title: 0xffe14d,
      tint: 0.26,
      lineStrength: 1,
      branches: [0xff6b9d, 0x5cb8ff, 0x35e6ad, 0xffa040, 0xc38fff, 0x3fe0f0, 0xff85e8, 0xb8eb45, 0xff8570],
    },
  },
  font: 'sans',
  levels: [
    { shape: 'circle', fill: 'solid', linkWidth: 8 },
    { shape: 'bubble', fill: 'solid', linkWidth: 8 },
    { shape: 'bubble', fill: 'solid', linkWidth: 3.6 },
    { shape: 'bubble', fill: 'plain', linkWidth: 2.2 },
  ],
  taper: 2,
  outlineWidth: 2,
};

const GARDEN: Theme = {
  label: 'Garden',
  palettes: {
    light: {
      ...LIGHT,
      background: 0xedf1e4,
      surface: 0xfafcf4,
      text: 0x283021,
      mutedText: 0x535e49,
      neutral: 0x7f8a72,
      title: 0x33502f,
      tint: 0.22,
      lineStrength: 0.85,
      branches: [0x56803a, 0xb25c38, 0x3b7a7a, 0x8f6c10, 0x8a5378, 0x566f9c, 0x85633f, 0xb04f5c, 0x6b7522],
    },
    dark: {
      ...DARK,
      background: 0x1d1a14,
      surface: 0x2a261e,
      text: 0xf0eadb,
      mutedText: 0xbdb5a0,
      neutral: 0x8f8873,
      title: 0xcfdcae,
      tint: 0.24,
      lineStrength: 0.85,
      branches: [0x9bc078, 0xe39a76, 0x7dbab5, 0xd9ba60, 0xc799b8, 0x97add6, 0xc4a37e, 0xe0929b, 0xb7c06a],
    },
  },
  font: 'serif',
  levels: [
    { shape: 'circle', fill: 'solid', linkWidth: 5 },
    { shape: 'bubble', fill: 'solid', linkWidth: 5 },
    { shape: 'text', fill: 'tint', linkWidth: 1.8 },
    { shape: 'text', fill: 'tint', linkWidth: 1.2 },
  ],
  taper: 2.4,
  outlineWidth: 1,
};

const SKETCH: Theme = {
  label: 'Sketch',
  palettes: {
    light: {
      ...LIGHT,
      background: 0xfbf4e6,
      surface: 0xfffdf7,
      text: 0x2e2a26,
      mutedText: 0x635a50,
      neutral: 0x8f8578,
      title: 0x2e2a26,
      lineStrength: 1,
      branches: [0xdd4a3c, 0x2c74c4, 0x2f9258, 0xe08a12, 0x8a55bd, 0x159aa0, 0xd9559a, 0x8f6238, 0x71961c],
    },
    dark: {
      ...DARK,
      background: 0x1d322b,
      surface: 0x243c34,
      text: 0xf4f3e8,
      mutedText: 0xbfcdc3,
      neutral: 0x8ea398,
      title: 0xf4f3e8,
      tint: 0.16,
      lineStrength: 1,
      branches: [0xf7a399, 0x9ccbf5, 0xa6e0ac, 0xf7dc86, 0xcdb2f0, 0x8fe0dc, 0xf5b0d3, 0xf2bf8f, 0xd0e68a],
    },
  },
  font: 'hand',
  levels: [
    { shape: 'bubble', fill: 'plain', linkWidth: 3 },
    { shape: 'bubble', fill: 'plain', linkWidth: 3 },
    { shape: 'line', fill: 'plain', linkWidth: 2.2 },
    { shape: 'line', fill: 'plain', linkWidth: 1.6 },
  ],
  taper: 1,
  outlineWidth: 2.6,
};

const BLUEPRINT: Theme = {
  label: 'Blueprint',
  palettes: {
    light: {
      ...LIGHT,
      background: 0xe3eefc,
      surface: 0xf6faff,
      text: 0x0f2c5c,
      mutedText: 0x3c5682,
      neutral: 0x6480ad,
      error: 0xb82424,
      title: 0x123f8c,
      lineStrength: 1,
      branches: [0x1a56b8, 0x0a7499, 0x4048b8, 0x0b7a78, 0x2468d4, 0x6147b0, 0x14648c, 0x33568f, 0x127a5e],
    },
    dark: {
      ...DARK,
      background: 0x0d2f66,
      surface: 0x123a7a,
      text: 0xf2f7ff,
      mutedText: 0xbdd2f2,
      neutral: 0x8aa9d9,
      title: 0xf2f7ff,
      accent: 0xffd15c,
      meta: 0xd6c2ff,
      error: 0xffa8a8,
      tint: 0.16,
      lineStrength: 1,
      branches: [0xcfe3ff, 0x86dcf7, 0xb9c0ff, 0x8fe8dc, 0x9cc6ff, 0xd3c2ff, 0xa8e4ff, 0xe3ecfa, 0xa5ecc8],
    },
  },
  font: 'mono',
  levels: [
    { shape: 'hexagon', fill: 'solid', route: 'straight', linkWidth: 1.8 },
    { shape: 'hexagon', fill: 'plain', route: 'straight', linkWidth: 1.8 },
    { shape: 'box', fill: 'plain', route: 'straight', linkWidth: 1.1 },
    { shape: 'box', fill: 'plain', route: 'straight', linkWidth: 1 },
  ],
  taper: 1,
  outlineWidth: 1.3,
};

function monochrome(base: Palette, paper: number, ink: number, muted: number, neutral: number): Palette {
  const branches = base.branches.map(() => ink);
  const inks = { text: ink, title: ink, mutedText: muted, meta: muted, neutral, branches };
  return { ...base, ...inks, background: paper, surface: paper, tint: 0.08, lineStrength: 1 };
}

const PRINT: Theme = {
  label: 'Print',
  palettes: {
    light: monochrome(LIGHT, 0xffffff, 0x111111, 0x4d4d4d, 0x6e6e6e),
    dark: monochrome(DARK, 0x0f0f0f, 0xededed, 0xb8b8b8, 0x949494),
  },
  font: 'serif',
  levels: [
    { shape: 'box', fill: 'solid', route: 'elbow', linkWidth: 1.6 },
    { shape: 'box', fill: 'plain', route: 'elbow', linkWidth: 1.6 },
    { shape: 'line', fill: 'plain', route: 'elbow', linkWidth: 1 },
    { shape: 'line', fill: 'plain', route: 'elbow', linkWidth: 0.8 },
  ],
  taper: 1,
  outlineWidth: 1.6,
  spacing: 0.75,
};

export const THEMES: Readonly<Record<ThemeName, Theme>> = {
  standard: STANDARD,
  classic: CLASSIC,
  office: OFFICE,
  poster: POSTER,
  garden: GARDEN,
  sketch: SKETCH,
  blueprint: BLUEPRINT,
  print: PRINT,
};
