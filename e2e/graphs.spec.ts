import { expect, test } from './support/app.ts';

test('a flowchart opens under its title, with its nodes in the order of its links', async ({ app }) => {
  await app.start('T\n');
  await app.import(
    '---\ntitle: Order\n---\nflowchart TD\n  c[Ship]\n  a[Pay] --> b{Paid?} -->|yes| c\n',
    'order.mmd',
  );
  const fromTop = async (): Promise<string[]> => {
    const texts = ['Ship', 'Paid?', 'Pay', 'Order'];
    const boxes = await Promise.all(texts.map(async (text) => ({ text, ...(await app.boxOf(text)) })));
    return boxes.sort((a, b) => a.y - b.y).map(({ text }) => text);
  };
  await expect.poll(fromTop).toEqual(['Order', 'Pay', 'Paid?', 'Ship']);
});
