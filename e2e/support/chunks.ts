import type { Page } from '@playwright/test';

/** Holds back a lazily loaded script of the build. Returns the function that lets it load. */
export async function delayChunk(page: Page, name: string) {
  let release = () => {};
  const released = new Promise<void>((resolve) => (release = resolve));
  await page.route(`**/${name}-*.js`, async (route) => {
    await released;
    await route.continue();
  });
  return release;
}
