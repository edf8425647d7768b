/** The `test` that browser tests use, and its `app` fixture. */
import { readFile } from 'node:fs/promises';
import { deflateSync } from 'node:zlib';
import { test as base, expect, type Locator, type Page } from '@playwright/test';
import type { Probe } from '../../src/ui/stage/probe.ts';
import { readPng } from './pixels.ts';

export { expect };

export interface Point {
  x: number;
  y: number;
}

/** The map's element, on which src/ui/stage/probe.ts installs the probe. */
export type StageElement = Element & Record<symbol, () => Probe | undefined>;
type Readers = Probe['read'];

/** Options for `test.use`. */
export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };

/** Playwright's own intervals grow to a second, which is mostly spent waiting for nothing. */
const QUICK_POLLING = { intervals: [20, 50] };

/** Drives the app with real input, and reads its state through the probe. Nodes and links are named by caption. */
export class App {
  readonly root: Locator;

  /** `selector` finds the element that the app is mounted in. */
  constructor(
    readonly page: Page,
    readonly selector = '#root',
  ) {
    this.root = page.locator(selector);
  }

  /**
   * Opens the app on a new world with this text, or else on the welcome world. The text goes in a link, so that only
   * one world is opened. Use `import` for plain data, and for a test that needs the welcome world as well.
   */
  async start(text?: string) {
    await this.page.goto(text === undefined ? './' : `./#copy=1.${deflateSync(text).toString('base64url')}`);
    await this.waitForIdle();
  }

  /** Chooses a file to import, and does not wait for the outcome. */
  async chooseFile(content: string | Buffer, name: string) {
    const file = { name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) };
    await this.root.getByLabel('Import file').setInputFiles(file);
  }

  /** Imports a file, and waits until its world is drawn. */
  async import(content: string | Buffer, name = 'test.qtd') {
    const before = this.page.url();
    await this.chooseFile(content, name);
    await this.page.waitForURL((url) => url.href !== before);
    await this.waitForIdle();
  }

  /** Waits until the map is fully drawn and nothing moves. */
  async waitForIdle() {
    await this.page.evaluate(async (selector) => {
      do await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
      while (document.querySelector(`${selector} .stage-canvas`)?.ariaBusy !== 'false');
    }, this.selector);
  }

  async expectSaved() {
    const state = this.root.getByRole('status', { name: 'Save state' });
    await expect.poll(() => state.textContent(), QUICK_POLLING).toMatch(/^Saved/);
  }

  /** Returns the file that `start` makes the browser download. */
  async download(start: () => Promise<unknown>) {
    const [file] = await Promise.all([this.page.waitForEvent('download'), start()]);
    const bytes = await readFile(await file.path());
    return { name: file.suggestedFilename(), bytes, text: bytes.toString() };
  }

  async export(format = 'Thinker text') {
    await this.root.getByRole('button', { name: 'Export', exact: true }).click();
    return this.download(() => this.root.getByRole('menuitem', { name: format, exact: true }).click());
  }

  /** Calls one of the probe's read-only functions. */
  read<Name extends keyof Readers>(name: Name, ...parameters: Parameters<Readers[Name]>) {
    return this.page.evaluate(
      (call): unknown => {
        const stage = document.querySelector<StageElement>(`${call.selector} .stage-canvas`)!;
        const { read } = stage[Symbol.for('thinker.probe')]()!;
        return Reflect.apply(read[call.name], read, call.parameters);
      },
      { selector: this.selector, name: name as keyof Readers, parameters: parameters as unknown[] },
    ) as Promise<ReturnType<Readers[Name]>>;
  }

  /** The world's text, as it would be exported. */
  text() {
    return this.read('text');
  }

  async expectText(text: string) {
    await expect.poll(() => this.text(), QUICK_POLLING).toBe(text);
  }

  selected() {
    return this.read('selectedCaptions');
  }

  async expectSelected(...captions: string[]) {
    await expect.poll(() => this.selected(), QUICK_POLLING).toEqual(captions);
  }

  camera() {
    return this.read('camera');
  }

  /** Returns where a node, or a link's dot, is drawn once nothing moves. Undefined if it is hidden. */
  async findBox(caption: string) {
    await this.waitForIdle();
    return this.read('box', caption);
  }

  /** Returns where a node, or a link's dot, is drawn once nothing moves. Throws if it is hidden. */
  async boxOf(caption: string) {
    const box = await this.findBox(caption);
    if (!box) throw new Error(`“${caption}” is not on the map`);
    return box;
  }

  async click(caption: string, options?: Parameters<Page['mouse']['click']>[2]) {
    const { x, y } = await this.boxOf(caption);
    const corner = (await this.root.boundingBox())!;
    await this.page.mouse.click(corner.x + x, corner.y + y, options);
  }

  async tap(caption: string) {
    const { x, y } = await this.boxOf(caption);
    await this.page.touchscreen.tap(x, y);
  }

  /** `beforeRelease` runs while the button is still down. */
  async drag(
    from: Point,
    to: Point,
    options: { button?: 'left' | 'right'; beforeRelease?: () => Promise<unknown> } = {},
  ) {
    const { mouse } = this.page;
    await mouse.move(from.x, from.y);
    await mouse.down({ button: options.button });
    await mouse.move(to.x, to.y, { steps: 4 });
    await options.beforeRelease?.();
    await mouse.up({ button: options.button });
  }

  /** Keys have Playwright's names, and `Mod` is Ctrl or Cmd. */
  async press(...keys: string[]) {
    for (const key of keys) await this.page.keyboard.press(key.replace('Mod', 'ControlOrMeta'));
  }

  /** Types text and presses keys with no pause between. A key is in braces: `a{Enter}`. */
  async type(script: string) {
    for (const [index, part] of script.split(/[{}]/).entries()) {
      if (index % 2 === 1) await this.press(part);
      else await this.page.keyboard.type(part);
    }
  }

  /** Takes a screenshot once nothing moves. */
  async pixels() {
    await this.waitForIdle();
    return readPng(await this.page.screenshot());
  }
}

/** Any error on the page or in its console fails the test, unless the test removes it from `errors`. */
export const test = base.extend<{ app: App; errors: string[] }>({
  errors: async ({ page }, provide) => {
    const errors: string[] = [];
    page.on('pageerror', (error) => errors.push(error.stack ?? error.message));
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    await provide(errors);
    expect(errors).toEqual([]);
  },
  app: async ({ page, errors: _errors }, provide) => provide(new App(page)),
});
