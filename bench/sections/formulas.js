// Times typing over a number that a formula reads, against typing over a number that nothing reads.
import { writeTreeFile } from '../trees.js';
import { withSubject } from '../driver.js';

/** Each item's radius is twice the first of its two children. */
function worldText(groups, itemsInGroup) {
  const item = (name) =>
    `  > item ${name}\n   = radius\n    > *\n     = of\n      > 2\n     = of\n      > @${name}\n` +
    `   > 8\n    _id: ${name}\n   > 8\n`;
  const group = (_, index) =>
    ` > group ${index}\n${Array.from({ length: itemsInGroup }, (_, at) => item(`v${index}x${at}`)).join('')}`;
  return `Formulas\n${Array.from({ length: groups }, group).join('')}`;
}

async function measureWorld(run, groups, itemsInGroup) {
  const count = groups * itemsInGroup;
  const item = [groups >> 1, itemsInGroup >> 1];
  await withSubject(run, { key: `formulas/${count}`, subject: 'thinker' }, async (driver) => {
    await driver.open(writeTreeFile(`formulas-${count}.qtd`, worldText(groups, itemsInGroup)));
    for (const [name, child, radius] of [
      ['plain', 1, 16],
      ['value', 0, 18],
    ]) {
      await driver.call('zoomTo', [...item, child]);
      await driver.waitForIdle();
      await driver.measure(name, run.repeats.edits, async () => {
        const before = await driver.call('evaluationCount');
        const time = await driver.timeKey('9');
        await driver.waitForIdle();
        driver.record(`${name} evaluations`, (await driver.call('evaluationCount')) - before);
        await driver.expect('radiusOf', radius, item);
        await driver.press('Escape');
        return time;
      });
    }
    await driver.screenshot('value');
  });
}

export async function measureFormulas(run) {
  await measureWorld(run, 1, 1);
  await measureWorld(run, 100, 100);
}
