import { expect, test } from 'vitest';
import { didLastLoadCrash, monitorLoad } from './crash-detection.ts';
import { createLocalStorage, TestClock, TestPage } from './testing/browser.ts';

/** One tab has begun to open a world. Each tab has its own clock, so that the first can hang. */
function start() {
  const localStorage = createLocalStorage();
  const first = { localStorage, clock: new TestClock(), page: new TestPage() };
  const monitor = monitorLoad('world', first);
  const detectCrash = async (firstTab: 'alive' | 'dead', world = 'world') => {
    const clock = new TestClock();
    clock.time = first.clock.time;
    const answer = didLastLoadCrash(world, { localStorage, clock });
    for (let step = 0; step < 20; step++) {
      if (firstTab === 'alive') first.clock.advance(250);
      clock.advance(250);
      await Promise.resolve();
    }
    return answer;
  };
  return { ...first, monitor, detectCrash };
}

test('a hang is detected, for that world only, until the world has drawn', async () => {
  const { monitor, detectCrash } = start();
  expect([await detectCrash('dead'), await detectCrash('dead'), await detectCrash('dead', 'other')]).toEqual([
    true,
    true,
    false,
  ]);
  monitor.finish();
  expect(await detectCrash('dead')).toBe(false);
});

test('a tab that is still opening the world is not taken for a crash', async () => {
  expect(await start().detectCrash('alive')).toBe(false);
});

test('closing the page in mid-load is not taken for a crash, unless the load took a minute', async () => {
  for (const waited of [5000, 60_000]) {
    const { clock, page, detectCrash } = start();
    clock.advance(waited);
    page.dispatchEvent(new Event('pagehide'));
    expect(await detectCrash('dead')).toBe(waited === 60_000);
  }
});

test('a background tab that is discarded is not taken for a crash, but one that hangs when shown is', async () => {
  const { page, detectCrash } = start();
  page.show('hidden');
  expect(await detectCrash('dead')).toBe(false);
  page.show('visible');
  expect(await detectCrash('dead')).toBe(true);
});

test('an error while opening is remembered across a reload', async () => {
  const { monitor, page, detectCrash } = start();
  monitor.reportCrash();
  page.dispatchEvent(new Event('pagehide'));
  expect(await detectCrash('alive')).toBe(true);
});
