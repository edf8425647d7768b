import { writeSeededTree } from '../trees.js';
import { withSubject } from '../driver.js';

/** Times Thinker's parser and writer against JSON's. */
export async function measureSyntax(run) {
  await withSubject(run, { key: 'syntax', subject: 'syntax' }, async (driver) => {
    await driver.chooseFile(writeSeededTree('thinker', 100_000).file);
    await driver.call('load');
    for (const method of ['parseJson', 'parse', 'writeJson', 'write']) {
      // So that no method pays for the garbage of the method before it.
      await driver.devtools.send('HeapProfiler.collectGarbage');
      await driver.measure(method, run.repeats.edits, () => driver.time(method));
    }
  });
}
