import { describe, expect, it } from 'vitest';
import { Refusal } from '../../world/change.ts';
import { addNode, setCaption, setProperty } from '../../world/edits.ts';
import type { Id } from '../../world/records.ts';
import type { World } from '../../world/world.ts';
import { LiveWorld } from '../testing/live-world.ts';
import { chartableProperties } from './chartable.ts';
import { colorBy, sizeBy, showTotals } from './charts.ts';
import { findSourceNumber } from './source-number.ts';
import { bake, plug, promote, unplug } from './plug.ts';

describe('plugging', () => {
  it('refers to a node, replaces the earlier source, and leaves no trace when unplugged', () => {
    const live = new LiveWorld('t\n > 30\n > 40');
    const [before, t] = [live.text, live.id('t')];
    live.edit((world) => plug(world, t, 'radius', live.id('30')));
    expect(live.get('t', 'radius')).toBe(30);
    live.edit((world) => plug(world, t, 'radius', live.id('40')));
    expect([live.get('t', 'radius'), live.world.metaLinks.size]).toEqual([40, 1]);
    live.edit((world) => unplug(world, t, 'radius'));
    expect(live.text).toBe(before);
  });

  it('never removes the source that it plugs in', () => {
    const live = new LiveWorld('t').drive('t', 'x', '1 + 2');
    expect(live.edit((world) => plug(world, live.id('t'), 'x', live.id('+'))).size).toBe(0);
    expect(() => live.edit((world) => plug(world, live.id('t'), 'x', live.id('2')))).toThrow(Refusal);
  });
});

describe('promoting and baking', () => {
  it.each([
    ['cost', 't\n # agreed\n cost: 1.10\n'],
    ['tags', 't\n tags:\n  : a\n'],
    ['curve', 't\n curve:\n  along: 1\n  across: 2\n'],
    ['position.z', 't\n position:\n  x: 1\n  z: 2\n'],
  ])('%s are each the reverse of the other', (property, text) => {
    const live = new LiveWorld(text);
    const [t, value, before] = [live.id('t'), live.get('t', property), live.text];
    live.edit((world) => promote(world, t, property));
    expect([live.get('t', property), live.evaluator.resolve(t, property)?.source]).toEqual([value, 'driven']);
    expect(new LiveWorld(live.text).get('t', property)).toEqual(value);
    live.edit((world) => bake(world, live.evaluator, t, property));
    expect(live.text).toBe(before);
  });

  it("bakes a value into the text, and a prototype's result into the inheritor", () => {
    const live = new LiveWorld('t\n = like\n  > style\n > a')
      .drive('a', 'value', '1 + 2')
      .drive('style', 'x', '2 * 4');
    live.edit((world) => bake(world, live.evaluator, live.id('a'), 'value'));
    live.edit((world) => bake(world, live.evaluator, live.id('t'), 'x'));
    expect(live.world.node(live.id('3')).links).toEqual([]);
    expect(live.evaluator.resolve(live.id('t'), 'x')).toEqual({ value: 8, source: 'stored' });
  });

  it('say why they cannot', () => {
    const live = new LiveWorld('t\n _id: t\n x: 1\n value: 2\n deep:\n  :\n   : 1').drive('t', 'x', '1 / 0');
    const t = live.id('t');
    live.drive('t', 'value', 'self.deep');
    expect(() => live.edit((world) => bake(world, live.evaluator, t, 'value'))).toThrow('cannot be a node');
    expect(() => live.edit((world) => bake(world, live.evaluator, t, 'x'))).toThrow('not finite');
    expect(() => live.edit((world) => bake(world, live.evaluator, t, 'y'))).toThrow('no value to keep');
    for (const name of ['x', 'y', 'value', '_id', 'deep'])
      expect(() => live.edit((world) => promote(world, t, name))).toThrow(Refusal);
  });
});

describe('the source number', () => {
  it.each([
    ['40', '40', undefined],
    ['@n', 'n', undefined],
    ['@via', 'n', undefined],
    ['self.cost', 'a', 'cost'],
    ['parent.size.w', 't', 'size.w'],
    ['parent.value', 't', 'value'],
    ['2 * @n', undefined, undefined],
    ['self.opacity', undefined, undefined],
    ['self.radius', undefined, undefined],
  ])('of %s is %s', (line, name, property) => {
    const live = new LiveWorld(
      't\n value: 3\n size:\n  w: 9\n > a\n  cost: 5\n  radius: 1\n > 7\n  _id: n\n > v\n  _id: via',
    );
    live.drive('via', 'value', '@n').drive('a', 'radius', line);
    const source = findSourceNumber(live.world, live.evaluator, live.id('a'), 'radius');
    expect(source).toEqual(name && { id: live.id(name), property });
  });
});

describe('charts', () => {
  const BUDGET = [
    'Trip\n > Travel\n  > Flights\n   cost: 400\n   kind: move\n   days: 1\n  > Train\n   cost: 100\n   kind: move',
    ' > Hotel\n  cost: 450\n  kind: stay\n  days: 6\n  > Breakfast\n   cost: 50\n  > Ask for a view\n > Ideas\n  > Museum',
  ];
  const NAMES = ['Trip', 'Travel', 'Flights', 'Train', 'Hotel', 'Breakfast', 'Ask for a view', 'Ideas'];
  type Step = (world: World, branch: Id, property: string) => void;

  function chart(live: LiveWorld, property: string, ...steps: Step[]): LiveWorld {
    for (const step of steps) live.edit((world) => step(world, live.id('Trip'), property));
    return live;
  }
  const budget = (...steps: Step[]) => chart(new LiveWorld(...BUDGET), 'cost', ...steps);
  const shown = (live: LiveWorld) => NAMES.map((name) => live.evaluator.computedValue(live.id(name)));
  const all = (live: LiveWorld, property: string) => NAMES.map((name) => live.get(name, property));

  it("offer the user's data, and nothing that they made", () => {
    const live = budget(showTotals, sizeBy, colorBy);
    expect(
      chartableProperties(live.world, live.evaluator, { top: live.id('Trip'), scope: 'descendants' }),
    ).toEqual([
      { name: 'cost', numeric: true, count: 4 },
      { name: 'kind', numeric: false, count: 3 },
      { name: 'days', numeric: true, count: 2 },
    ]);
  });

  it('roll totals up, counting each number once', () => {
    const live = budget(showTotals);
    expect(shown(live)).toEqual([1000, 500, 400, 100, 500, 50, undefined, undefined]);
    live.edit((world) => setProperty(world, addNode(world, live.id('Museum'), 'Ticket'), 'cost', 20));
    expect(shown(live)).toEqual([1020, 500, 400, 100, 500, 50, undefined, 20]);
  });

  it('let the area follow the value', () => {
    const live = budget(sizeBy);
    const area = (name: string) => Number(live.get(name, 'radius')) ** 2 - 24 ** 2;
    expect([live.get('Hotel', 'radius'), live.get('Travel', 'radius')]).toEqual([70, undefined]);
    expect(area('Flights') / area('Train')).toBeCloseTo(4);
    live.edit((world) => setProperty(world, live.id('Train'), 'cost', -5));
    expect(live.get('Train', 'radius')).toBe(24);
  });

  it('colour numbers along a ramp, and anything else by category', () => {
    const live = budget(colorBy);
    expect([live.get('Breakfast', 'color'), live.get('Hotel', 'color')]).toEqual(['#fde68a', '#dc2626']);
    const [, travel, flights, train, hotel] = all(chart(live, 'kind', colorBy), 'color');
    expect([travel, flights === train, flights === hotel]).toEqual(['#64748b30', true, false]);
  });

  it('combine in any order into one prototype, without errors', () => {
    const [first, second] = [budget(showTotals, sizeBy, colorBy), budget(colorBy, sizeBy, showTotals)];
    for (const property of ['radius', 'color']) expect(all(second, property)).toEqual(all(first, property));
    expect(all(first, 'radius').map((radius) => radius && Math.round(Number(radius)))).toEqual([
      70,
      52,
      48,
      32,
      52,
      28,
      undefined,
      undefined,
    ]);
    expect(first.text.match(/> Chart/g)).toHaveLength(1);
    expect(all(new LiveWorld(first.text), 'color')).toEqual(all(first, 'color'));
    for (const name of NAMES) {
      expect(first.warnings).toEqual([]);
      first.edit((world) => setProperty(world, first.id(name), 'cost', undefined));
    }
  });

  it('work within one transaction, and undo', () => {
    const live = new LiveWorld(...BUDGET);
    const before = live.text;
    const change = live.edit((world) =>
      [showTotals, sizeBy].map((step) => step(world, world.title.id, 'cost')),
    );
    expect(all(live, 'radius')).toEqual(all(budget(showTotals, sizeBy), 'radius'));
    live.undo(change);
    expect([live.text, live.get('Trip', 'radius')]).toEqual([before, undefined]);
  });

  it('replace their own earlier result', () => {
    const live = budget(showTotals, sizeBy, colorBy);
    live.edit((world) => setCaption(world, live.id('Chart'), 'My look'));
    const before = live.text;
    expect(chart(live, 'cost', showTotals, sizeBy, colorBy).text).toBe(before);
    chart(live, 'days', showTotals);
    expect(shown(live).slice(0, 2)).toEqual([7, 1]);
    expect(live.text).not.toMatch(/total cost|own cost/);
    expect(all(live, 'radius')).toEqual(all(budget(sizeBy), 'radius'));
  });

  it('leave a formula that the user changed', () => {
    const live = budget(sizeBy).drive('Chart', 'radius', 'self.cost / 10');
    expect(chart(live, 'cost', showTotals).get('Flights', 'radius')).toBe(40);
  });

  it('refuse what they cannot chart', () => {
    expect(() => chart(budget(), 'kind', sizeBy)).toThrow('The kind of “Hotel” is the text “stay”');
    expect(() => chart(budget(), 'weight', colorBy)).toThrow('No node in this branch has “weight”');
  });
});
