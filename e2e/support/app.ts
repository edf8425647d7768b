import { readFile } from 'node:fs/promises';
import { test as base, expect, type Page } from '@playwright/test';
import { readPng } from './pixels.ts';

export { expect };

export interface Point {
  x: number;
  y: number;
}

export interface Place extends Point {
  halfWidth: number;
  halfHeight: number;
}

/** The app as a user meets it. The probe only looks: every change goes through real input. */
export class App {
  constructor(readonly page: Page) {}

  /** Opens the app, on this text if one is given. */
  async start(text?: string, name = 'test.qtd') {
    await this.page.goto('./');
    await this.rest();
    if (text !== undefined) await this.import(text, name);
  }

  async chooseFile(content: string | Buffer, name: string) {
    const file = { name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) };
    await this.page.getByLabel('Import file').setInputFiles(file);
  }

  async import(content: string | Buffer, name = 'test.qtd') {
    const before = this.page.url();
    await this.chooseFile(content, name);
    await this.page.waitForURL((url) => url.href !== before);
    await this.rest();
  }

  /** Waits until the map is drawn whole and nothing moves. */
  async rest() {
    await this.page.evaluate(
      () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))),
    );
    await this.page.waitForFunction(() => document.querySelector('.stage-canvas')?.ariaBusy === 'false');
  }

  async saved() {
    await expect(this.page.getByRole('status', { name: 'Save state' })).toHaveText(/^Saved/);
  }

  async export(format = 'Thinker text') {
    await this.page.getByRole('button', { name: 'Export', exact: true }).click();
    const download = this.page.waitForEvent('download');
    await this.page.getByRole('menuitem', { name: format, exact: true }).click();
    const file = await download;
    const bytes = await readFile(await file.path());
    return { name: file.suggestedFilename(), bytes, text: bytes.toString() };
  }

  /** Runs a function on the page's editor. It must not change anything. */
  probe<Result, Argument>(
    look: (editor: any, argument: Argument) => Result,
    argument?: Argument,
  ): Promise<Result> {
    const editor = `document.querySelector('.stage-canvas')[Symbol.for('thinker.editor')]`;
    return this.page.evaluate(`(${look.toString()})(${editor}, ${JSON.stringify(argument)})`);
  }

  /** The world's text, as it would be exported. */
  text() {
    return this.probe((editor): string => editor.doc.text.whole());
  }

  async expectText(text: string) {
    await expect.poll(() => this.text()).toBe(text);
  }

  selected() {
    return this.probe(({ state, layoutModel }): string[] =>
      state.selection
        .map((id: number) => layoutModel.tree.entity(id))
        .map((entity: any) => String(entity.value ?? entity.label ?? '')),
    );
  }

  camera() {
    return this.probe(
      (editor): Record<'x' | 'y' | 'z' | 'zoom' | 'yaw' | 'pitch', number> => editor.viewport.camera,
    );
  }

  /** Where the node with this text, or the dot of the link with this label, is drawn. Undefined if it is hidden. */
  async find(caption: string) {
    await this.rest();
    return this.probe(({ layoutModel, viewport }, wanted): Place | undefined => {
      for (let id = 1; id < layoutModel.tree.idLimit; id++) {
        const entity = layoutModel.tree.find(id);
        const place = entity && String(entity.value ?? entity.label) === wanted && viewport.frame.find(id);
        if (place) return place;
      }
      return undefined;
    }, caption);
  }

  async place(caption: string) {
    const place = await this.find(caption);
    if (!place) throw new Error(`“${caption}” is not on the map`);
    return place;
  }

  async click(caption: string, options?: Parameters<Page['mouse']['click']>[2]) {
    const { x, y } = await this.place(caption);
    await this.page.mouse.click(x, y, options);
  }

  /** `midway` runs before the button is let go. */
  async drag(
    from: Point,
    to: Point,
    options: { button?: 'left' | 'right'; midway?: () => Promise<unknown> } = {},
  ) {
    const { mouse } = this.page;
    await mouse.move(from.x, from.y);
    await mouse.down({ button: options.button });
    await mouse.move(to.x, to.y, { steps: 4 });
    await options.midway?.();
    await mouse.up({ button: options.button });
  }

  async press(...keys: string[]) {
    for (const key of keys) await this.page.keyboard.press(key.replace('Mod', 'ControlOrMeta'));
  }

  async pixels() {
    await this.rest();
    return readPng(await this.page.screenshot());
  }
}

/** Any error on the page or in its console fails the test, unless the test takes it out of `errors`. */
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
