import { writeSeededTree } from '../trees.js';
import { withSubject } from '../driver.js';

const NODES = 100_000;
const EDITS = 1000;

/** Time for the world that was left to finish saving and be let go. */
const SETTLING_MS = 2000;

async function measureMegabytes(driver) {
  const { devtools } = driver;
  await driver.call('countFramesFor', SETTLING_MS);
  // The second collection frees what the first one only finalised.
  for (let pass = 0; pass < 2; pass++) await devtools.send('HeapProfiler.collectGarbage');
  const { usedSize, backingStorageSize } = await devtools.send('Runtime.getHeapUsage');
  if (backingStorageSize === undefined) throw new Error('this browser does not report the size of buffers');
  return (usedSize + backingStorageSize) / 1e6;
}

export async function measureMemory(run) {
  const tree = writeSeededTree('thinker', NODES);
  await withSubject(run, { key: 'memory', subject: 'thinker' }, async (driver) => {
    await driver.open(tree.file);
    driver.record('opened', await measureMegabytes(driver));
    if (run.options.quick) return;
    await driver.call('zoomTo', tree.deep);
    // Enter adds a sibling or ends its text, and each letter is an edit.
    const keys = ['Enter', 'i', 'd', 'e', 'a', 'Enter'];
    const editsPerNode = keys.length - 1;
    for (let edits = 0; edits < EDITS; edits += editsPerNode) {
      for (const key of keys) await driver.page.keyboard.press(key);
      await driver.expect('nodeCount', NODES + edits / editsPerNode + 1);
    }
    await driver.waitForIdle();
    await driver.open(writeSeededTree('thinker', NODES, 2).file);
    await driver.expect('nodeCount', NODES);
    driver.record('afterwards', await measureMegabytes(driver));
  });
}
