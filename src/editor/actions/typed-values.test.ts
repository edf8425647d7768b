import { expect, it } from 'vitest';
import { formatQuantity } from '../../layout-model/text/quantities.ts';
import { lookUp, numberOf } from '../../syntax/data.ts';
import { testEditor } from '../testing/test-editor.ts';
import { propertyRefAt, storeTyped } from './properties.ts';

/** Types over Hotel's cost, a key at a time. */
function typeCost(text: string, world = 'Trip\n > Hotel\n  cost: 1') {
  const { editor, idOf } = testEditor(world);
  const stored = () => lookUp(editor.world.entity(idOf('Hotel')).props, 'cost');
  const merge = {};
  for (let end = 1; end <= text.length; end++)
    storeTyped(
      editor,
      propertyRefAt(editor.world, [idOf('Hotel')], ['cost']),
      text.slice(0, end),
      stored(),
      merge,
    );
  return {
    editor,
    cost: numberOf(stored()) ?? stored(),
    unit: editor.evaluator.get(editor.world.title.id, 'units.cost'),
  };
}

it.each([
  ['1,250', 1250, undefined],
  ['1.250,50', 1250.5, undefined],
  ['3,5', 3.5, undefined],
  ['$450', 450, '$'],
  ['450 €', 450, '€'],
  ['(300)', -300, undefined],
  ['12%', 12, '%'],
  ['$4 or so', '$4 or so', undefined],
  ['007', '007', undefined],
])('reads %s', (text, cost, unit) => expect(typeCost(text)).toMatchObject({ cost, unit }));

it('takes the unit back with the number, in one step', () => {
  const { editor } = typeCost('$450');
  editor.doc.undo();
  expect(editor.doc.text.whole()).not.toContain('units');
});

it('keeps as text a list, a postcode and another currency', () => {
  expect(typeCost('3,5', 'Trip\n > Hotel\n  cost: few').cost).toBe('3,5');
  expect(typeCost('12345', 'Trip\n > Hotel\n  cost: "54321"').cost).toBe('12345');
  expect(typeCost('450 €', 'Trip\n units:\n  cost: $\n > Hotel\n  cost: 1')).toMatchObject({
    cost: '450 €',
    unit: '$',
  });
});

it.each(['$', '€', '$/h', 'kg', '%', 'zł', 'CHF'])('reads back what is printed with the unit %s', (unit) => {
  for (const cost of [1250, -1234567.5, 0.25, 0])
    expect(
      typeCost(formatQuantity(cost, unit), `Trip\n units:\n  cost: ${unit}\n > Hotel\n  cost: 1`),
    ).toMatchObject({ cost, unit });
});
