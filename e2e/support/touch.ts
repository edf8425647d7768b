import type { Page } from '@playwright/test';
import type { Point } from './app.ts';

/** Returns functions that send real touches, through the browser's own input pipeline. */
export async function touchscreen(page: Page) {
  const session = await page.context().newCDPSession(page);
  const send = (type: 'touchStart' | 'touchMove' | 'touchEnd', points: Point[], timestamp?: number) =>
    session.send('Input.dispatchTouchEvent', {
      type,
      timestamp,
      touchPoints: points.map(({ x, y }, id) => ({ x, y, id })),
    });
  return {
    down: (...points: Point[]) => send('touchStart', points),
    move: (...points: Point[]) => send('touchMove', points),
    up: () => send('touchEnd', []),
    /** Each finger goes from its first point to its second. */
    async slide(...paths: [Point, Point][]) {
      const at = (t: number) =>
        paths.map(([a, b]) => ({ x: a.x + (b.x - a.x) * t, y: a.y + (b.y - a.y) * t }));
      await send('touchStart', at(0));
      for (const t of [0.25, 0.5, 0.75, 1]) await send('touchMove', at(t));
      await send('touchEnd', []);
    },
    /** The taps carry their own times, so that a slow machine cannot turn them into two single taps. */
    async doubleTap(point: Point) {
      const start = Date.now() / 1000;
      for (const time of [start, start + 0.1]) {
        await send('touchStart', [point], time);
        await send('touchEnd', [], time + 0.03);
      }
    },
  };
}
