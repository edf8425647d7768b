import { gzipSync } from 'node:zlib';
import { withSubject } from '../driver.js';

/** Measures the gzipped size of every script that a first visit requests, lazy chunks included, until it is idle. */
export async function measureLoad(run) {
  const scripts = new Map();
  const beforeLoad = (page) =>
    page.on(
      'response',
      (response) => response.url().endsWith('.js') && scripts.set(response.url(), response),
    );
  await withSubject(run, { key: 'load', subject: 'thinker', animates: true, beforeLoad }, async (driver) => {
    await driver.page.waitForLoadState('networkidle');
    let bytes = 0;
    for (const response of scripts.values()) bytes += gzipSync(await response.body()).length;
    if (bytes === 0) throw new Error('no script was seen');
    driver.record('script', bytes / 1000);
  });
}
