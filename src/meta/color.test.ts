import { expect, it } from 'vitest';
import { parseColor } from './color.ts';

it.each([
  ['#e33', [238, 51, 51, 1]],
  ['#E330', [238, 51, 51, 0]],
  [' #102030 ', [16, 32, 48, 1]],
  ['#10203033', [16, 32, 48, 0.2]],
  ['RebeccaPurple', [102, 51, 153, 1]],
  ['transparent', [0, 0, 0, 0]],
  ['rgba(1, 2, 300, .5)', [1, 2, 255, 0.5]],
  ['rgb(100% 0% none / 25%)', [255, 0, 0, 0.25]],
  ['hsl(120, 100%, 25%)', [0, 128, 0, 1]],
  ['hsl(-0.25turn 50 40)', [102, 51, 153, 1]],
  ['hwb(0 20% 20%)', [204, 51, 51, 1]],
  ['hwb(0 100% 100%)', [128, 128, 128, 1]],
  ['lab(54.29 80.8 69.89)', [255, 0, 0, 1]],
  ['lch(29.57% 131.2 301.36)', [0, 0, 255, 1]],
  ['oklab(0.628 0.2249 0.1258)', [255, 0, 0, 1]],
  ['oklch(51.975% 0.17686 142.495)', [0, 128, 0, 1]],
  // Looser than CSS.
  ['rgb(1,2 3)', [1, 2, 3, 1]],
  ['rgb(100%, 2, 3)', [255, 2, 3, 1]],
  ['hwb(0,10%,10%)', [230, 26, 26, 1]],
  // A channel of each lies at a rounding boundary, so other arithmetic would change stored colours.
  ['hsl(0 50% 20%)', [77, 26, 26, 1]],
  ['hwb(0 5% 50%)', [127, 13, 13, 1]],
  ['lab(64 51 68)', [250, 112, 24, 1]],
  ['oklch(0.52 0.12 330)', [142, 77, 137, 1]],
])('reads %s', (css, color) => {
  expect(parseColor(css)).toEqual(color);
});

it.each([
  '',
  '#12',
  '#12345',
  'e33',
  'bad',
  'color(srgb 1 0 0)',
  'constructor(1 2 3)',
  'hsl(1constructor 2 3)',
  'lch(50 x 0)',
  'constructor',
  'rgb(1, 2)',
  'rgb(1px 2 3)',
  'hsl(a, 1%, 1%)',
  'url(x y z)',
  'red;',
])('refuses “%s”', (css) => {
  expect(parseColor(css)).toBeUndefined();
});
