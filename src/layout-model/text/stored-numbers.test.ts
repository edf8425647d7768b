import { expect, test } from 'vitest';
import { storedNumberText } from './stored-numbers.ts';

test.each([
  ['1318683096', 'pop', '1,318,683,096'],
  ['-1234.56789', 'paid', '-1,234.56789'],
  ['25000', 'number of staff', '25,000'],
  ['0.00012', 'rate', '0.00012'],
  ['1e21', 'mass', '1e21'],
  ['1952', 'founded', '1952'],
  ['10001', 'Employee ID', '10001'],
  ['10001', 'managerId', '10001'],
  ['10001', 'order_no', '10001'],
  ['20260131', 'date', '20260131'],
])('%s under “%s” is shown as %s', (digits, property, shown) => {
  expect(storedNumberText(digits, property)).toBe(shown);
});

test('a number with a unit is always an amount', () => {
  expect(storedNumberText('1800.50', 'cost per year', '$')).toBe('$1,800.50');
});
