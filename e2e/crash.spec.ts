import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import type { BrowserContext } from '@playwright/test';
import { Random } from '../src/world/testing/random.ts';
import { App, expect, test } from './support/app.ts';
import { button, worldId } from './support/storage.ts';

const KILLS = Number(process.env.THINKER_KILLS ?? 5);
const KILLS_PER_PROFILE = 5;

/** So heavy that moving a branch a few times makes a write fold the journal. */
const branch = (name: string) => ` > ${name}\n  _id: ${name}\n  note: ${`${name} `.repeat(9000)}end\n`;
const WORLD = `Log\n${['ballast', 'second', 'third', 'fourth', 'fifth', 'sixth'].map(branch).join('')}`;

/** The ids that this browser gives for its own processes, so that no other is touched. */
async function processesOf(context: BrowserContext) {
  const session = await context.browser()!.newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  return processInfo.map(({ id }) => id);
}

function kill(processes: number[]) {
  for (const id of processes) {
    try {
      process.kill(id, 'SIGKILL');
    } catch {
      // It had ended already.
    }
  }
}

/** Notes each text that the world goes through, and which was the last to be shown as Saved. */
async function witness(app: App) {
  const seen = { texts: [await app.text()], saved: 0, onSaved: () => {} };
  await app.page.exposeFunction('shownAsSaved', (index: number) => {
    seen.saved = index;
    seen.onSaved();
  });
  await app.probe((editor) => {
    const page = window as any;
    const status = document.querySelector('[aria-label="Save state"]')!;
    let edits = 0;
    const look = () => status.textContent.startsWith('Saved') && page.shownAsSaved(edits);
    page.texts = [];
    editor.doc.onChange(() => {
      edits = page.texts.push(editor.doc.text.whole());
      // A state that stays Saved over an edit is a claim too.
      requestAnimationFrame(look);
    });
    new MutationObserver(look).observe(status, { characterData: true, childList: true, subtree: true });
  });
  const catchUp = async () => {
    const known = seen.texts.length - 1;
    seen.texts.push(...(await app.page.evaluate((from) => (window as any).texts.slice(from), known)));
  };
  return { seen, catchUp };
}

for (let first = 0; first < KILLS; first += KILLS_PER_PROFILE) {
  const kills = Math.min(KILLS_PER_PROFILE, KILLS - first);
  test(`SIGKILL ${first + 1} to ${first + kills}: what was shown as Saved is there, and whole`, async ({
    playwright,
    launchOptions,
  }) => {
    const random = new Random(first + 1);
    const profile = await mkdtemp(join(tmpdir(), 'thinker-profile-'));
    let context: BrowserContext | undefined;
    let id = '';
    let allowed = [WORLD];
    try {
      for (let round = 0; ; round++) {
        context = await playwright.chromium.launchPersistentContext(profile, launchOptions);
        const app = new App(context.pages()[0]);
        const { page } = app;
        if (round === 0) {
          await app.start(WORLD);
          id = worldId(page);
        }
        await page.goto(`./#world=${id}&node=ballast`);
        // A kill can catch the browser before it has stored that the last opening went well.
        const tryAgain = button(page, 'Try the map again');
        await expect(tryAgain.or(page.locator('.stage-canvas'))).toBeVisible();
        if (await tryAgain.isVisible()) await tryAgain.click();
        await app.rest();
        await app.saved();
        const { seen, catchUp } = await witness(app);
        expect(allowed.includes(seen.texts[0]), `the text after kill ${first + round}`).toBe(true);
        if (round === kills) break;

        const processes = await processesOf(context);
        const steps = random.between(3, 12);
        for (let step = 0; step < steps; step++) {
          await pause(random.between(0, 90));
          if (step % 3 === 0) {
            await page.keyboard.insertText(`word ${round}.${step}`);
            await app.press('Enter');
          } else await app.press(step % 3 === 1 ? 'Alt+ArrowDown' : 'Mod+z');
          await catchUp();
        }
        expect(seen.texts.length).toBe(steps + 1);
        // Either around the write, which starts 100 ms after an edit, or the moment that it is said to be done.
        if (round % 2 === 0) await pause(random.between(0, 140));
        else
          await new Promise<void>((resolve) => {
            seen.onSaved = () => (seen.saved === steps ? resolve() : undefined);
            seen.onSaved();
          });
        const closed = context.waitForEvent('close');
        kill(processes);
        await closed;
        allowed = seen.texts.slice(seen.saved);
      }
    } finally {
      await context?.close();
      await rm(profile, { recursive: true, force: true, maxRetries: 5 });
    }
  });
}
