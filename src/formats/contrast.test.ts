import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { SHAPES } from '../layout-model/style/shapes.ts';
import { Evaluator } from '../meta/evaluator.ts';
import { THEME_NAMES, type ThemeName } from '../meta/theme-names.ts';
import { toCssColor } from '../theme/theme.ts';
import { THEMES } from '../theme/themes.ts';
import { Random } from '../world/testing/random.ts';
import { readWorld, worldFromSyntaxTree } from '../world/text/load.ts';
import type { World } from '../world/world.ts';
import { layOutWorld } from './lay-out-world.ts';
import { readFile } from './read-write.ts';
import { findContrastFaults } from './testing/contrast.ts';

function faultsIn(world: World, theme?: ThemeName): string[] {
  const layoutModel = layOutWorld(world, new Evaluator(world), [], theme && THEMES[theme]);
  return (['light', 'dark'] as const).flatMap((scheme) => findContrastFaults(layoutModel, scheme));
}

const MARKED_UP = '`code` ==mark== [link](https://example.com) [`both`](https://example.com)';

function randomColor(random: Random): string {
  if (random.chance(0.3))
    return random.pick(['black', 'white', 'yellow', 'navy', 'gray', 'red', 'transparent']);
  const alpha = random.chance(0.2) ? random.between(16, 255).toString(16) : '';
  return `"${toCssColor(random.between(0, 0xffffff))}${alpha}"`;
}

/** Returns the text of a node and its branch, with colours and shapes at random. */
function randomBranch(random: Random, depth: number): string[] {
  const maybe = (probability: number, line: string): string[] => (random.chance(probability) ? [line] : []);
  const childCount = [10, 3, 2, 1, 0][depth];
  return [
    ...maybe(0.35, `color: ${randomColor(random)}`),
    ...maybe(0.5, `text color: ${randomColor(random)}`),
    ...maybe(0.3, `shape: ${random.pick(SHAPES)}`),
    ...maybe(0.2, random.pick(['boundary: true', `boundary: {label: name, color: ${randomColor(random)}}`])),
    ...maybe(0.2, 'tags: [tag]'),
    ...maybe(depth > 0 ? 0.1 : 0, 'folded: true'),
    ...Array.from({ length: childCount }, () => [
      random.chance(0.1) ? '- label' : '-',
      ...maybe(0.2, ` color: ${randomColor(random)}`),
      ...(random.chance(0.3) ? [` > ${JSON.stringify(MARKED_UP)}`, '  markup: markdown'] : [' > node']),
      ...randomBranch(random, depth + 1).map((line) => `  ${line}`),
    ]).flat(),
  ];
}

describe.each(THEME_NAMES)('the theme %s', (theme) => {
  it('keeps text readable and links visible with any colours', () => {
    for (let seed = 1; seed <= 3; seed++) {
      const lines = ['layout: sides', `theme: ${theme}`, ...randomBranch(new Random(seed), 0)];
      expect(faultsIn(readWorld(`title\n${lines.map((line) => ` ${line}\n`).join('')}`))).toEqual([]);
    }
  });
});

const folder = process.env.THINKER_CORPUS ?? '';
const files: { file: string; topics?: number }[] = folder
  ? JSON.parse(readFileSync(join(folder, 'manifest.json'), 'utf8'))
  : [];

describe.skipIf(!folder)('the corpus in THINKER_CORPUS', () => {
  it.each(files.filter(({ file, topics }) => topics !== 0 && /\.(mm|xmind|canvas)$/.test(file)))(
    '$file can be read by eye',
    ({ file }) => {
      const world = worldFromSyntaxTree(readFile(readFileSync(join(folder, file)), { fileName: file }).tree);
      expect([...faultsIn(world), ...faultsIn(world, 'classic')]).toEqual([]);
    },
  );
});
