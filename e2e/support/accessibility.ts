import { AxeBuilder } from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { expect } from './app.ts';

/** Runs axe on a part of the page, or on all of it. Only serious and critical violations fail, unless `isStrict`. */
export async function expectAccessible(page: Page, selector?: string, { isStrict = false } = {}) {
  // Legacy mode saves opening a second page for each run. It only skips cross-origin frames, and the app has none.
  const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ['violations'] });
  const { violations } = await (selector ? axe.include(selector) : axe).analyze();
  const failing = violations.filter(
    ({ impact }) => isStrict || impact === 'serious' || impact === 'critical',
  );
  expect(failing.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
}

export async function expectAccessibleInBothThemes(page: Page, selector: string) {
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme });
    await expectAccessible(page, selector);
  }
}
