import { describe, expect, it } from 'vitest';
import { readableShade, visibleShade } from './contrast.ts';
import { contrastRatio, DARK, LIGHT, type Color } from './theme.ts';
import { BRANCH_COLOR_COUNT, THEMES } from './themes.ts';

const channelsOf = (color: Color) => [color >> 16, (color >> 8) & 255, color & 255];

describe.each(Object.values(THEMES))('$label', ({ palettes }) => {
  it.each(Object.values(palettes))('has a full palette of inks that can be read and seen', (palette) => {
    const { background, surface, text, mutedText, meta, error, accent, neutral, branches } = palette;
    expect(branches).toHaveLength(BRANCH_COLOR_COUNT);
    for (const ground of [background, surface]) {
      for (const ink of [text, mutedText, meta, error])
        expect(contrastRatio(ground, ink)).toBeGreaterThanOrEqual(4.5);
      for (const mark of [accent, neutral]) expect(contrastRatio(ground, mark)).toBeGreaterThanOrEqual(3);
    }
  });
});

it('prints with no colour', () => {
  const { background, surface, text, mutedText, neutral, title, branches } = THEMES.print.palettes.light;
  for (const color of [background, surface, text, mutedText, neutral, title, ...branches])
    expect(new Set(channelsOf(color)).size).toBe(1);
});

it('changes only the lightness of a colour that cannot be read or seen', () => {
  const [red, green, blue] = channelsOf(readableShade(LIGHT, LIGHT.background, 0xffff00));
  expect([red > 80, green, blue]).toEqual([true, red, 0]);
  const navy = channelsOf(visibleShade(DARK, 0x000080));
  expect([navy[0], navy[2] > navy[0] + 60]).toEqual([navy[1], true]);
  expect(readableShade(LIGHT, LIGHT.background, 0x990000)).toBe(0x990000);
});

it('gives black text the full ink in the dark, and not the dimmest grey that would do', () => {
  expect(readableShade(DARK, DARK.background, 0x000000)).toBe(DARK.text);
});
