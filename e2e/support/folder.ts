import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test as base } from './app.ts';

/** `folder` is empty, outside the checkout, and removed after the test. */
export const test = base.extend<{ folder: string }>({
  // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  folder: async ({}, provide) => {
    const folder = mkdtempSync(join(tmpdir(), 'thinker-'));
    await provide(folder);
    rmSync(folder, { recursive: true, force: true });
  },
});
