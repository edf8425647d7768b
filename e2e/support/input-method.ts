import type { Page } from '@playwright/test';

/** Types as an input method does: first the reading, letter by letter, and then the word chosen for it. */
export async function compose(page: Page, reading: string, chosen: string) {
  const session = await page.context().newCDPSession(page);
  for (let end = 1; end <= reading.length; end++) {
    await session.send('Input.imeSetComposition', {
      text: reading.slice(0, end),
      selectionStart: end,
      selectionEnd: end,
    });
  }
  await session.send('Input.insertText', { text: chosen });
}
