import { describe, expect, it } from 'vitest';
import { MenuNavigation } from './menu-navigation.ts';
import { placeMenu } from './menu-placement.ts';
import { columnsFor, moveInGrid } from './picture-grid.tsx';

describe('placing a menu', () => {
  const window = { width: 1000, height: 600 };
  const menu = { width: 200, height: 300 };
  const button = (left: number, top: number) => ({ left, top, width: 40, height: 30 });
  const point = (left: number, top: number) => ({ left, top, width: 0, height: 0 });

  it('lines it up with its button, on the preferred side', () => {
    expect(placeMenu({ anchor: button(400, 10) }, menu, window)).toMatchObject({ left: 400, top: 48 });
    const above = placeMenu({ anchor: button(400, 560), side: 'top', align: 'end' }, menu, window);
    expect(above).toMatchObject({ left: 240, top: 252 });
  });

  it('flips it and shifts it to stay in the window', () => {
    expect(placeMenu({ anchor: button(950, 500) }, menu, window)).toMatchObject({ left: 792, top: 192 });
    const corner = placeMenu({ anchor: point(900, 590), side: 'right' }, menu, window);
    expect(corner).toMatchObject({ left: 692, top: 292 });
  });

  it('lets a menu scroll that fits on neither side', () => {
    const tall = { width: 200, height: 900 };
    expect(placeMenu({ anchor: button(10, 400) }, tall, window)).toEqual({
      left: 10,
      top: 8,
      maxHeight: 384,
    });
    const beside = placeMenu({ anchor: point(700, 400), side: 'right' }, tall, window);
    expect(beside).toEqual({ left: 708, top: 8, maxHeight: 584 });
  });
});

describe('keys in a menu', () => {
  const labels = ['Add child', 'Add sibling', 'Cut', 'Copy'];

  /** Returns the label that has the focus after each key. */
  function press(keys: readonly string[], pause = 100): string[] {
    const navigation = new MenuNavigation();
    let current = -1;
    return keys.map((key, count) => {
      current = navigation.move(labels, current, key, count * pause) ?? current;
      return labels[current];
    });
  }

  it('go round the ends', () => {
    const keys = ['ArrowUp', 'ArrowDown', 'ArrowDown', 'End', 'Home', 'ArrowUp'];
    expect(press(keys)).toEqual(['Copy', 'Add child', 'Add sibling', 'Copy', 'Add child', 'Copy']);
  });

  it('find an item by its first letters', () => {
    expect(press('add S'.split('')).at(-1)).toBe('Add sibling');
    expect(press(['c', 'c', 'c', 'x'])).toEqual(['Cut', 'Copy', 'Cut', 'Cut']);
    expect(press(['c', 'a'], 2000)).toEqual(['Cut', 'Add child']);
  });
});

describe('a grid of pictures', () => {
  it('has rows that are about equally full', () => {
    expect([1, 5, 6, 7, 10, 12].map(columnsFor)).toEqual([1, 5, 3, 4, 5, 4]);
  });

  it('is crossed by the arrow keys, and left at its top and bottom', () => {
    const arrows = ['ArrowUp', 'ArrowDown', 'ArrowLeft', 'ArrowRight'];
    const from = (index: number) => arrows.map((key) => moveInGrid(7, index, key));
    expect(from(3)).toEqual([-1, 6, 2, 4]);
    expect(from(4)).toEqual([0, 7, undefined, 5]);
    expect(from(6)).toEqual([2, 7, 5, 6]);
  });
});
