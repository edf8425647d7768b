/** Kills the browser at random moments around a save, and checks what opens afterwards. */
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import type { BrowserContext } from '@playwright/test';
import { Random } from '../src/world/testing/random.ts';
import { App, expect, test, type StageElement } from './support/app.ts';
import { button, worldId } from './support/controls.ts';

const KILLS = Number(process.env.THINKER_KILLS ?? 5);
const KILLS_PER_PROFILE = 5;

/** Large enough that moving a branch a few times makes a save compact the journal. */
const branch = (name: string) => ` > ${name}\n  _id: ${name}\n  note: ${`${name} `.repeat(9000)}end\n`;
const WORLD = `Log\n${['ballast', 'second', 'third', 'fourth', 'fifth', 'sixth'].map(branch).join('')}`;

/** Asks the browser for the ids of its own processes, so that no other process is killed. */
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

/** Tracks the editor's revision at the time when the page last showed "Saved". */
async function watchSaveState({ page }: App) {
  const watch = { savedRevision: 0, onSaved: () => {} };
  await page.exposeFunction('reportSaved', (revision: number) => {
    watch.savedRevision = revision;
    watch.onSaved();
  });
  await page.evaluate(() => {
    const stage = document.querySelector<StageElement>('.stage-canvas')!;
    const { read } = stage[Symbol.for('thinker.probe')]()!;
    const reportSaved: (revision: number) => void = Reflect.get(window, 'reportSaved');
    const status = document.querySelector('[aria-label="Save state"]')!;
    const check = () => status.textContent.startsWith('Saved') && reportSaved(read.revision());
    new MutationObserver(check).observe(status, { characterData: true, childList: true, subtree: true });
    // A status that still says "Saved" in the frame after an edit also claims that the edit is saved.
    for (const type of ['keydown', 'input']) addEventListener(type, () => requestAnimationFrame(check), true);
  });
  return watch;
}

for (let first = 0; first < KILLS; first += KILLS_PER_PROFILE) {
  const kills = Math.min(KILLS_PER_PROFILE, KILLS - first);
  test(`SIGKILL ${first + 1} to ${first + kills}: every edit shown as Saved survives, and the text is intact`, async ({
    playwright,
    launchOptions,
  }) => {
    const random = new Random(first + 1);
    const profile = await mkdtemp(join(tmpdir(), 'thinker-profile-'));
    let context: BrowserContext | undefined;
    let id = '';
    let allowedTexts = [WORLD];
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
        await app.waitForIdle();
        await app.expectSaved();
        const watch = await watchSaveState(app);
        const readState = async () => ({ revision: await app.read('revision'), text: await app.text() });
        /** At the start, and after each step. */
        const states = [await readState()];
        expect(allowedTexts.includes(states[0].text), `the text after kill ${first + round}`).toBe(true);
        if (round === kills) break;

        const processes = await processesOf(context);
        const steps = random.between(3, 12);
        for (let step = 0; step < steps; step++) {
          await pause(random.between(0, 90));
          if (step % 3 === 0) {
            await page.keyboard.insertText(`word ${round}.${step}`);
            await app.press('Enter');
          } else await app.press(step % 3 === 1 ? 'Alt+ArrowDown' : 'Mod+z');
          states.push(await readState());
          expect(states[step + 1].text, 'each step is an edit').not.toBe(states[step].text);
        }
        // Kills either around the write, which starts 100 ms after an edit, or as soon as the page shows "Saved".
        if (round % 2 === 0) await pause(random.between(0, 140));
        else
          await new Promise<void>((resolve) => {
            watch.onSaved = () => (watch.savedRevision === states[steps].revision ? resolve() : undefined);
            watch.onSaved();
          });
        const closed = context.waitForEvent('close');
        kill(processes);
        await closed;
        allowedTexts = states
          .filter(({ revision }) => revision >= watch.savedRevision)
          .map(({ text }) => text);
      }
    } finally {
      await context?.close();
      await rm(profile, { recursive: true, force: true, maxRetries: 5 });
    }
  });
}
