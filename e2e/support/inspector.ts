import type { Locator } from '@playwright/test';
import type { App } from './app.ts';

/** Finds and works the inspector's controls by their accessible names. */
export class Inspector {
  readonly region: Locator;

  constructor(readonly app: App) {
    this.region = app.page.getByRole('region', { name: 'Inspector' });
  }

  /** Opens the app on a text, with the inspector open and all of the map in view. */
  static async start(app: App, text: string) {
    await app.start(text);
    return Inspector.open(app);
  }

  /** Opens the inspector if it is closed, and fits the map beside it. */
  static async open(app: App) {
    const inspector = new Inspector(app);
    await inspector.region.waitFor();
    if (await inspector.button('Inspector').isVisible()) await app.press('Mod+Alt+p');
    await inspector.button('Close the inspector').waitFor();
    await app.waitForIdle();
    await app.press('Mod+0');
    return inspector;
  }

  button(name: string) {
    return this.region.getByRole('button', { name, exact: true });
  }

  field(name: string) {
    return this.region.getByLabel(name, { exact: true });
  }

  /** Opens a menu by its button, and chooses from it. */
  async choose(button: string, item: string) {
    await this.button(button).click();
    await this.app.page.getByRole('menuitem', { name: item, exact: true }).click();
  }

  /** Replaces a field's text by typing. */
  async type(field: string, text: string) {
    await this.field(field).click();
    await this.app.press('Mod+a');
    await this.app.page.keyboard.type(text);
  }

  async centreOf(control: Locator) {
    await control.scrollIntoViewIfNeeded();
    const box = await control.boundingBox();
    if (!box) throw new Error('The control is not on the page');
    return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
  }
}
