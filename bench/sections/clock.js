import { withSubject } from '../driver.js';

/** Checks that the clock includes the GPU's work, by timing a slow frame both with it and by reading pixels back. */
export async function checkClock(run) {
  await withSubject(run, { key: 'clock', subject: 'slow-shader' }, async (driver) => {
    await driver.time('pan');
    for (let turn = 0; turn < 3; turn++) {
      driver.record('presented', await driver.time('pan'));
      driver.record('read back', await driver.time('readBack'));
    }
  });
  const [presented, readBack] = ['presented', 'read back'].map((way) => run.results.median(`clock/${way}`));
  // A clock that skipped the GPU would give a small fraction; the margin is for a busy machine.
  if (!(presented > readBack / 3))
    throw new Error(
      `The clock cannot be trusted in this browser: it gave ${presented} ms for a frame of ${readBack} ms.`,
    );
}
