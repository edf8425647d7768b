import { describe, expect, it } from 'vitest';
import { Refusal } from '../../world/change.ts';
import { addNode, addReference, removeBranch, setProperty } from '../../world/edits.ts';
import { TOP } from '../../world/records.ts';
import type { World } from '../../world/world.ts';
import { LiveWorld } from '../testing/live-world.ts';
import { nodeChartAt } from './chart-prototypes.ts';
import { chartableProperties, isChartHelper, LINK_COUNT } from './chartable.ts';
import { colorBy, colorLinksBy, showProperty, showTotals, sizeBy, sizeLinksBy } from './charts.ts';
import { describeNonNumber, findNonNumberBehind, findNonNumberInCharts } from './non-numbers.ts';

function chart(
  live: LiveWorld,
  step: (world: World, top: number, property: string) => void,
  property: string,
) {
  live.edit((world) => step(world, world.title.id, property));
  return live;
}

describe('a diagram', () => {
  const diagram = () =>
    new LiveWorld(
      'Net\n shape: text',
      'a\n _id: a\n age: 10\n - ab\n  weight: 2\n  > @b\n -\n  weight: 8\n  > @c',
      'b\n _id: b\n age: 40',
      'Group\n shape: group\n > c\n  _id: c\n  age: 20\n  - cc\n   > @c',
    );
  const ofNodes = (live: LiveWorld, property: string) =>
    ['a', 'b', 'c', 'Net'].map((name) => live.get(name, property));

  it('is charted from its title, with the members of groups and nodes that come later', () => {
    const live = chart(diagram(), colorBy, 'age');
    expect(ofNodes(live, 'color')).toEqual(['#fde68a', '#dc2626', '#f2a669', undefined]);
    live.edit((world) => setProperty(world, addNode(world, TOP, 'd'), 'age', 70));
    expect([live.get('d', 'color'), live.get('Group', 'color'), live.warnings]).toEqual([
      '#dc2626',
      '#64748b30',
      [],
    ]);
  });

  it('counts the cross links of its nodes, and follows them', () => {
    const live = diagram();
    const offered = chartableProperties(live.world, live.evaluator, nodeChartAt(live.world, live.id('Net')));
    expect(offered.map(({ name }) => name)).toEqual(['age', LINK_COUNT]);
    chart(live, sizeBy, LINK_COUNT);
    expect(ofNodes(live, LINK_COUNT)).toEqual([2, 1, 2, undefined]);
    live.edit((world) => addReference(world, live.id('b'), live.id('c')));
    live.edit((world) => removeBranch(world, live.id('ab')));
    expect([ofNodes(live, LINK_COUNT), live.get('c', 'radius')]).toEqual([[1, 1, 3, undefined], 70]);
  });

  it('sizes and colours the links that have the property', () => {
    const live = diagram();
    live.edit((world) => sizeLinksBy(world, 'weight'));
    live.edit((world) => colorLinksBy(world, 'weight'));
    expect([live.get('ab', 'width'), live.get('ab', 'color'), live.get('cc', 'width')]).toEqual([
      4.25,
      '#fde68a',
      undefined,
    ]);
    live.edit((world) => setProperty(world, live.id('ab'), 'weight', 9));
    expect([live.get('ab', 'width'), live.get('a', 'width'), live.warnings]).toEqual([14, undefined, []]);
  });

  it('leaves keys called nodes and links to the user', () => {
    const live = new LiveWorld('t\n links: 3\n nodes: 4').drive(
      't',
      'x',
      'self.links + self.nodes + count(links)',
    );
    expect(live.get('t', 'x')).toBe(7);
  });

  it('lets only the title apply a template to the whole world', () => {
    const live = new LiveWorld('t\n > a\n  = like\n   apply: nodes\n   > style\n    size: 1\n > b');
    expect([live.get('b', 'size'), live.warnings]).toEqual([
      undefined,
      ['Only the title can apply a template to all nodes.'],
    ]);
  });
});

describe('values that are texts', () => {
  const trip = (cost: string) =>
    new LiveWorld(`Trip\n > Hotel\n  cost: $1,200\n > Food\n  cost: ${cost}\n > Bus\n  cost: 50`);

  it('become numbers with a unit if they are only written out', () => {
    const live = chart(trip('$450'), showTotals, 'cost');
    expect([live.evaluator.computedValue(live.id('Trip')), live.get('Trip', 'units.cost')]).toEqual([
      1700,
      '$',
    ]);
  });

  it.each(['tbd', '450 €'])('are named if one is %s, and stay as they were', (cost) => {
    const live = trip(cost);
    const before = live.text;
    const message = `The cost of “Food” is the text “${cost}”, which is not a number.`;
    expect(() => chart(live, showTotals, 'cost')).toThrow(new Refusal(message, live.id('Food')));
    expect(live.text).toBe(before);
  });

  it('leave every node above them without a total, and no other', () => {
    const live = chart(
      new LiveWorld('Trip\n > Stay\n  > Hotel\n   cost: 5\n > Travel\n  > Bus\n   cost: 1'),
      showTotals,
      'cost',
    );
    live.edit((world) => setProperty(world, live.id('Bus'), 'cost', 'tbd'));
    const totals = ['Trip', 'Travel', 'Stay'].map((name) => live.evaluator.computedValue(live.id(name)));
    expect(totals).toEqual([undefined, undefined, 5]);
  });

  it('are found when they break a chart or a formula', () => {
    const live = chart(trip('450'), showTotals, 'cost').drive('Trip', 'twice', '2 * sum(children.cost)');
    const { world, evaluator } = live;
    expect(findNonNumberInCharts(world, evaluator)).toBeUndefined();
    live.edit(() => setProperty(world, live.id('Bus'), 'cost', '50 €'));
    const culprit = { id: live.id('Bus'), property: 'cost' };
    const { message } = evaluator.propertyError(live.id('Trip'), 'twice')!;
    expect([
      findNonNumberInCharts(world, evaluator),
      findNonNumberBehind(world, evaluator, live.id('Trip'), message),
    ]).toEqual([culprit, culprit]);
    expect(describeNonNumber(world, evaluator, culprit.id, 'cost')).toContain('not a number in $');
  });
});

it('shows a property in place of totals, and then nothing', () => {
  const text = 'Trip\n > Hotel\n  cost: 3\n  kind: stay';
  const live = chart(new LiveWorld(text), showTotals, 'cost');
  const helpers = () =>
    live.evaluator
      .propertyNames(live.id('Hotel'))
      .filter((name) => isChartHelper(live.evaluator, live.id('Hotel'), name));
  expect(helpers()).toEqual(['own cost', 'total cost']);
  chart(live, showProperty, 'kind');
  expect([live.evaluator.computedValue(live.id('Hotel')), helpers()]).toEqual(['stay', []]);
  live.edit((world) => showProperty(world, world.title.id));
  expect(live.text).toBe(new LiveWorld(text).text);
});

describe('an imported table', () => {
  it('colours its groups by the mean of their rows, unless a group has a value of its own', () => {
    const rows = ' > G\n  > a\n   age: 10\n  > b\n   age: 40\n > H\n  > c\n   age: 25\n > d';
    const live = chart(new LiveWorld(`T\n${rows}`), colorBy, 'age');
    const colors = ['a', 'G', 'H', 'd'].map((name) => live.get(name, 'color'));
    expect(colors).toEqual(['#fde68a', live.get('c', 'color'), live.get('c', 'color'), '#64748b30']);
    const staff = chart(new LiveWorld(`T\n${rows.replace('G', 'G\n  age: 40')}`), colorBy, 'age');
    expect([staff.get('G', 'color'), staff.get('H', 'color')]).toEqual(['#dc2626', '#64748b30']);
  });

  it('offers and charts a column that is kept under attributes', () => {
    const live = new LiveWorld('T\n > a\n  attributes:\n   value: 4\n > b\n  attributes:\n   value: 6');
    const offered = chartableProperties(live.world, live.evaluator, nodeChartAt(live.world, live.id('T')));
    expect(offered).toEqual([{ name: 'attributes.value', numeric: true, count: 2 }]);
    chart(chart(live, sizeBy, 'attributes.value'), showTotals, 'attributes.value');
    expect([live.get('T', 'value'), live.get('T', 'radius'), live.warnings]).toEqual([10, 70, []]);
  });
});
