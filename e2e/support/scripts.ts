import type { Page } from '@playwright/test';

/** Holds back every script that the page asks for from now on. Returns the function that lets them load. */
export async function holdBackScripts(page: Page) {
  let release = () => {};
  const released = new Promise<void>((resolve) => (release = resolve));
  await page.route('**/*.js', async (route) => {
    await released;
    await route.continue();
  });
  return release;
}
