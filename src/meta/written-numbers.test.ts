import { expect, it } from 'vitest';
import { numberOf } from '../syntax/data.ts';
import { readWrittenNumber, type DecimalMark } from './written-numbers.ts';

it.each<[string, DecimalMark, number, string?]>([
  ['1,250', '.', 1250],
  ['1,250', ',', 1.25],
  ['1.250', ',', 1250],
  ['1.250,50', ',', 1250.5],
  ['1 250', '.', 1250],
  ['1\u202f250,5', ',', 1250.5],
  ["1'250.75", '.', 1250.75],
  ['12,34,567', '.', 1234567],
  ['$450', '.', 450, '$'],
  ['-$1,200.50', '.', -1200.5, '$'],
  ['$-3', '.', -3, '$'],
  ['R$ 9,90', ',', 9.9, 'R$'],
  ['450\u00a0€', '.', 450, '€'],
  ['(300)', '.', -300],
  ['($300)', '.', -300, '$'],
  ['$ (300)', '.', -300, '$'],
  ['−7', '.', -7],
  ['12%', '.', 12, '%'],
  ['.5', '.', 0.5],
  ['1,5e3', ',', 1500],
])('reads %s with the decimal mark %s', (text, decimal, value, sign) => {
  const read = readWrittenNumber(text, decimal);
  expect([numberOf(read?.value), read?.sign]).toEqual([value, sign]);
});

it.each([
  '',
  '007',
  '01,250',
  '1,25',
  '1,2500',
  '1,250 000',
  '1.2.3',
  '+49 170',
  '$5%',
  '--3',
  '(-3)',
  '12 kg',
  '1,250.',
  '1.5,000',
  '2026-05-04',
  '1\n250',
])('leaves %j as text', (text) => expect(readWrittenNumber(text)).toBeUndefined());

it('takes no point for a decimal mark where that is the comma', () => {
  expect(readWrittenNumber('5.1', ',')).toBeUndefined();
});
