import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { thinker } from '../cli/testing/terminal.ts';
import { writeWorld } from '../world/text/write.ts';
import { testEditor } from './testing/test-editor.ts';

const example = (file: string) => readFileSync(`assets/${file}`, 'utf8');

test.each(readdirSync('assets'))('%s is canonical and has no warning', async (file) => {
  expect(await thinker(['check', `assets/${file}`])).toEqual({ status: 0, output: '', errors: '' });
  expect(writeWorld(testEditor(example(file)).editor.world)).toBe(example(file));
});

test('the totals follow the numbers under them', () => {
  const total = (text: string, caption: string) => {
    const { editor, idOf } = testEditor(text);
    return editor.evaluator.get(idOf(caption), 'value');
  };
  expect(total(example('welcome.qtd'), 'Total')).toBe(42);
  expect(total(example('welcome.qtd').replace('> 30', '> 31'), 'Total')).toBe(43);
  expect(total(example('budget.qtd'), 'My month')).toBe(2300);
  expect(total(example('budget.qtd').replace('cost: 950', 'cost: 1000'), 'Home')).toBe(1165);
});
