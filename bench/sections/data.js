// Times opening a large table and scrolling its panel, and laying out a flow.
import { writeGraph, writeTable } from '../data.js';
import { withSubject } from '../driver.js';
import { writeSeededTree } from '../trees.js';

const ROWS = 100_000;
const GRAPH = { nodes: 500, links: 750 };
/** About one notch of a mouse wheel. */
const SCROLL_PIXELS = 100;

async function measureScrolling(run, driver) {
  const { page } = driver;
  await driver.waitForIdle();
  await page.getByRole('button', { name: 'Table', exact: true }).click();
  await page.locator('.table-row').first().waitFor();
  const unfold = page.getByRole('button', { name: 'Unfold all' });
  if (await unfold.isVisible()) await unfold.click();
  await driver.waitForIdle();
  await page.evaluate(() => clock.whenQuiet());
  await driver.expect('tableRowCount', ROWS + 1);
  await driver.measure('scroll', 3 * run.repeats.frames, () => driver.time('scrollTable', SCROLL_PIXELS));
  await driver.screenshot('scroll');
}

/** The table and the plain tree take turns. The table's dialog is answered as soon as it shows, and that time counts. */
export async function measureTable(run) {
  const [tree, table] = [writeSeededTree('thinker', ROWS).file, writeTable(ROWS)];
  const confirm = async (page) => {
    await page.waitForFunction(() => document.activeElement.matches('.table-dialog [data-autofocus]'));
    await page.keyboard.press('Enter');
  };
  for (let turn = 0; turn < run.repeats.opens; turn++) {
    await withSubject(run, { key: 'table/plain', subject: 'thinker' }, (driver) =>
      driver.measure('open', 1, () => driver.timeOpen(tree)),
    );
    await withSubject(run, { key: 'table/csv', subject: 'thinker' }, async (driver) => {
      await driver.measure('open', 1, () => driver.timeOpen(table, () => confirm(driver.page)));
      await driver.expect('nodeCount', ROWS + 1);
      if (turn === 0) await measureScrolling(run, driver);
    });
  }
}

export async function measureFlow(run) {
  const files = writeGraph(GRAPH.nodes, GRAPH.links);
  for (let turn = 0; turn < run.repeats.opens; turn++) {
    for (const subject of ['thinker', 'dagre']) {
      await withSubject(run, { key: `flow/${subject}`, subject }, async (driver) => {
        await driver.measure('open', 1, () => driver.timeOpen(files[subject]));
        await driver.expect('nodeCount', GRAPH.nodes + (subject === 'thinker' ? 1 : 0));
        if (
          subject === 'thinker' &&
          !driver.page.workers().some((worker) => worker.url().includes('web.worker'))
        )
          throw new Error('The flow was not laid out in a worker');
        await driver.screenshot('open');
      });
    }
  }
}
