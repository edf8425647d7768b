import { expect, it } from 'vitest';
import { moveInGroups } from './grid-navigation.ts';

it('moves through groups of cells, keeping the column where it can', () => {
  const from = (group: number, index: number) =>
    ['ArrowUp', 'ArrowDown', 'ArrowLeft', 'ArrowRight'].map((key) =>
      Object.values(moveInGroups([2, 12, 9], { group, index }, key)!).join(),
    );
  expect(from(0, 0)).toEqual(['0,0', '1,0', '0,0', '0,1']);
  expect(from(1, 5)).toEqual(['0,1', '1,11', '1,4', '1,6']);
  expect(from(1, 11)).toEqual(['1,2', '2,2', '1,10', '2,0']);
  expect(from(2, 0)).toEqual(['1,9', '2,0', '1,11', '2,1']);
});
