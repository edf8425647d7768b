// Runs one subject in a browser of its own, with a fresh profile on disk.
import { chromium } from '@playwright/test';
import { fileNameOf, outputPath } from './paths.js';
import { installClock } from './pages/clock.js';
import { installThinker } from './pages/thinker.js';
import { withProfile } from './profile.js';

/** How long a user takes to choose a file after moving to the button. */
const FILE_CHOICE_MS = 600;
export const CUT_OFF_MS = 60_000;
export const CUT_OFF = `cut off at ${CUT_OFF_MS / 1000} s`;
export const WINDOW = { width: 1280, height: 800 };
/** A slow measurement stops after this long, once it has MIN_SAMPLES. */
const SAMPLING_MS = 4000;
const MIN_SAMPLES = 3;

/** Drives a page's `window.subject`, and records samples under the subject's key. */
class Driver {
  #run;
  #key;
  #watchdog;
  #isProfiled;

  constructor(run, { key, subject }, page, devtools, watchdog) {
    this.#run = run;
    this.#key = key;
    this.#watchdog = watchdog;
    this.#isProfiled = run.options.profile && ['thinker', 'syntax'].includes(subject);
    this.page = page;
    this.devtools = devtools;
  }

  /** Calls a method of the page's `subject`. */
  call(method, argument) {
    this.#watchdog.refresh();
    return this.page.evaluate(([name, value]) => subject[name](value), [method, argument]);
  }

  /** Returns the time from calling a method until the timestamp that the method resolves with. */
  time(method, argument) {
    this.#watchdog.refresh();
    const timed = async ([name, value]) => {
      const start = performance.now();
      return (await subject[name](value)) - start;
    };
    return this.page.evaluate(timed, [method, argument]);
  }

  /** Starts a timing method of the subject, then sends real input, and returns the time that the method measured. */
  async timeInput(method, argument, input) {
    this.#watchdog.refresh();
    await this.page.evaluate(
      ([name, value]) => void (window.timing = subject[name](value)),
      [method, argument],
    );
    await input();
    return this.page.evaluate(() => window.timing);
  }

  timeKey(key) {
    return this.timeInput('timeNextEdit', 'keydown', () => this.page.keyboard.press(key));
  }

  chooseFile(file) {
    return this.page.getByLabel('Import file').setInputFiles(file);
  }

  /** `confirm` answers any dialog that the file brings up. */
  async timeOpen(file, confirm) {
    // Nobody chooses a file without first moving to the button, which is when Thinker fetches its importer.
    await this.page.mouse.move(1100, 30);
    await this.page.waitForTimeout(FILE_CHOICE_MS);
    return this.timeInput('timeNextOpen', undefined, () => this.chooseFile(file).then(confirm));
  }

  async open(file) {
    await this.timeOpen(file);
    await this.waitForIdle();
  }

  waitForIdle() {
    return this.call('waitForIdle');
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
    await this.waitForIdle();
  }

  /** Throws unless a method returns the expected value. This checks that the subject did what was timed. */
  async expect(method, expected, argument) {
    const found = await this.call(method, argument);
    if (found !== expected) throw new Error(`${method} is ${found}, not ${expected}`);
  }

  record(name, ...samples) {
    this.#run.results.add(`${this.#key}/${name}`, ...samples);
  }

  /** Calls `sample` up to `count` times, and records and returns the results. */
  async measure(name, count, sample) {
    const samples = [];
    const work = async () => {
      const end = Date.now() + SAMPLING_MS;
      while (samples.length < count && (samples.length < MIN_SAMPLES || Date.now() < end))
        samples.push(await sample(samples.length));
    };
    await (this.#isProfiled ? withProfile(this.devtools, `${this.#key}/${name}`, work) : work());
    this.record(name, ...samples);
    return samples;
  }

  async screenshot(name) {
    if (!this.#run.options.screenshots) return;
    await this.page.screenshot({
      path: outputPath('screenshots', `${fileNameOf(`${this.#key}/${name}`)}.png`),
    });
  }
}

/**
 * Opens the subject's page, calls `work` with a Driver once the page is idle, and returns the result. If a step fails
 * or passes the cut-off, the reason is recorded under `key` and the result is undefined, so that the run goes on.
 */
export async function withSubject(run, { key, subject, animates = false, beforeLoad }, work) {
  console.error(`${String(Math.round(process.uptime())).padStart(4)} s  ${key}`);
  const context = await chromium.launchPersistentContext('', {
    ...run.browser,
    viewport: WINDOW,
    reducedMotion: animates ? 'no-preference' : 'reduce',
    serviceWorkers: 'block',
  });
  let watchdog;
  try {
    context.setDefaultTimeout(0);
    run.browserVersion = context.browser().version();
    await context.addInitScript(installClock);
    if (subject === 'thinker') await context.addInitScript(installThinker);
    const [page] = context.pages();
    const failed = new Promise((_, reject) => {
      watchdog = setTimeout(() => reject(new Error(CUT_OFF)), CUT_OFF_MS);
      page.on('crash', () => reject(new Error('the page crashed')));
      page.on('pageerror', reject);
    });
    const start = async () => {
      const driver = new Driver(run, { key, subject }, page, await context.newCDPSession(page), watchdog);
      beforeLoad?.(page);
      await page.goto(subject === 'thinker' ? run.thinkerUrl : `${run.subjectPagesUrl}?subject=${subject}`);
      await page.waitForFunction(() => window.subject);
      await driver.waitForIdle();
      return work(driver);
    };
    return await Promise.race([start(), failed]);
  } catch (error) {
    run.results.failures[key] = error.message.split('\n')[0];
    console.error(`        ${run.results.failures[key]}`);
    return undefined;
  } finally {
    clearTimeout(watchdog);
    await context.close();
  }
}
